//! What all families share: saved answers, limits, and outputs that lose nothing.

mod common;

use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;

use common::{command, run, run_with};
use serde_json::json;

/// These files are never regenerated: each later version must accept them as they are.
#[test]
fn every_saved_answer_verifies_and_draws() {
    let mut checked = 0;
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("picture.svg");
    let saved_in = |format| {
        fs::read_dir(format!("{}/crates/cli/tests/fixtures/{format}", common::ROOT)).unwrap()
    };
    for entry in saved_in("v1").chain(saved_in("v2")) {
        let saved = fs::read_to_string(entry.unwrap().path()).unwrap();
        let report = run_with(&format!("verify - --json --svg {}", picture.display()), &saved);
        for (answer, report) in saved.lines().zip(report.answers()) {
            let answer: serde_json::Value = serde_json::from_str(answer).unwrap();
            let has_evidence =
                answer["proof"]["kind"].as_str().is_some_and(|kind| kind != "search")
                    || ["presses", "jumps", "placements", "moves"]
                        .iter()
                        .any(|field| answer[field].is_array());
            assert!(
                report["rejection"].is_null() && (report["proved"] == true || !has_evidence),
                "{answer}\n{report}"
            );
            checked += 1;
        }
        assert!(matches!(report.status, 0 | 3), "{saved}\n{report:?}");
        assert!(fs::read_to_string(&picture).unwrap().contains("<text"));
    }
    assert!(checked >= 20);
}

#[test]
fn verify_refuses_what_is_no_answer() {
    let mut answer = run("lights solve 10/01 --json").answer();
    run_with("verify -", "").says(2, "is empty");
    run_with("verify -", "10/01").says(2, "not a gridproof answer");
    run_with("verify -", format!("{}{}", "{\"a\":".repeat(100_000), "[".repeat(100_000)))
        .says(2, "not a gridproof answer");
    run_with("verify -", format!("{answer}\n{}", &answer.to_string()[..40]))
        .says(2, "line 2")
        .says(2, "Verified");
    run_with("verify -", format!("\u{feff}{answer:#}\r\n")).says(0, "Verified");
    answer["presses"][0] = json!(1e30);
    common::verify(&answer).says(2, "not a gridproof answer");
    answer["format"] = json!("gridproof/2");
    common::verify(&answer).says(2, "a later gridproof may read it");
}

#[test]
fn an_output_never_replaces_an_input_or_another_output() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let (board, alias, out) = (path("board.txt"), path("alias.txt"), path("out.txt"));
    fs::write(&board, "10\n01\n").unwrap();
    fs::hard_link(&board, &alias).unwrap();
    for arguments in [
        format!("{board} --output {board}"),
        format!("{board} --svg {alias}"),
        format!("11/11 --goal {board} --output {board}"),
        format!("11/11 --output {out} --svg {out}"),
    ] {
        run(&format!("lights solve {arguments}")).says(2, "choose another name");
    }
    let redirected = command()
        .args(["lights", "solve", "-", "--output", &board])
        .stdin(fs::File::open(&board).unwrap())
        .output();
    assert_eq!(redirected.unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(&board).unwrap(), "10\n01\n");
}

#[test]
fn a_failed_run_leaves_the_old_output_whole() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.txt");
    run(&format!("lights solve 10/01 --output {}", out.display())).says(0, "");
    let first = fs::read_to_string(&out).unwrap();
    assert!(first.starts_with("Solved"));
    run(&format!("lights solve 10/0 --output {}", out.display())).says(2, "row 2");
    assert_eq!(fs::read_to_string(&out).unwrap(), first);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    run(&format!("lights solve 10/01 --output {}/none/out.txt", folder.path().display()))
        .says(2, "no such file or folder");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let output = command().args(["lights", "solve", "10/01"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let arguments = ["lights", "generate", "--size", "30x30", "--count", "2000"];
    let mut child = command()
        .args(arguments)
        .args(["--rule", "lines", "--allow-equivalent"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 5]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn an_endless_input_is_refused() {
    let mut child = command()
        .args(["lights", "solve", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, rows) = (child.stdin.take().unwrap(), b"0101010\n".repeat(1 << 17));
    let written = (0..1000).take_while(|_| input.write_all(&rows).is_ok()).count();
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert!(written < 200 && output.status.code() == Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("the limit for a pipe is 128 MiB"));
}

#[test]
fn names_stay_text_everywhere() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("picture.svg");
    let name = "Evil \u{1b}[2J<script>&\"\u{7}";
    let pack = format!("{name}\n10\n\n{name} again\n1\u{1b}\n");
    let shown = run_with(&format!("lights solve - --svg {}", picture.display()), &pack);
    let picture = fs::read_to_string(picture).unwrap();
    for text in [&shown.says(2, "Evil").stdout, &shown.stderr, &picture] {
        assert!(!text.contains(['\u{1b}', '\u{7}']));
    }
    assert!(picture.contains("&lt;script&gt;&amp;") && !picture.contains("<script"));
    assert_eq!(run_with("lights solve - --json", &pack).answer()["name"], name);
}

#[test]
fn common_options_are_checked() {
    for (option, words) in [
        ("--time-limit=-1", "takes seconds"),
        ("--time-limit nan", "takes seconds"),
        ("--memory-limit lots", "500M or 2G"),
        ("--threads 0", "--threads takes 1 to"),
        ("--format sgf", "not for light puzzles"),
    ] {
        run(&format!("lights solve 10/01 {option}")).says(2, words);
    }
    run("completions bash").says(0, "--worst-case");
    run("--version").says(0, env!("CARGO_PKG_VERSION"));
}

#[test]
fn released_flags_are_still_taken() {
    for line in include_str!("fixtures/flags.txt").lines() {
        let (command, flags) = line.split_once(": ").unwrap();
        common::run(&format!("{command} --help")).says(0, "Usage");
        for flag in flags.split(' ') {
            let run = common::run(&format!("{command} {flag} --help"));
            assert!(!run.stderr.contains("unexpected argument"), "{command} has lost {flag}");
        }
    }
    common::run("lights solve --never-released --help").says(2, "unexpected argument");
}
