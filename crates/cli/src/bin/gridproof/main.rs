//! The `gridproof` binary.

#[cfg(target_os = "linux")]
mod allocator;

fn main() -> std::process::ExitCode {
    gridproof_cli::main(std::env::args_os()).into()
}
