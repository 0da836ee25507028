//! The console examples of the README and the manual are run as they stand.

mod common;

#[test]
fn console_examples_print_what_they_show() {
    std::env::set_current_dir(common::ROOT).unwrap();
    trycmd::TestCases::new()
        .register_bin("gridproof", std::path::Path::new(env!("CARGO_BIN_EXE_gridproof")))
        .case("README.md")
        .case("docs/*.md");
}
