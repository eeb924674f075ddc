//! What is left on disk and in the terminal after Ctrl-C, a kill, a full disk or an earlier run.
#![cfg(unix)]

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::support::{assert_refused, covary, printed};

const SHORT: &str = r#"{"model": "lif-network",
    "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 0.2}}"#;
const ENDLESS: &str = r#"{"model": "lif-network",
    "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 10000}}"#;
/// It has none of the figures of the other two.
const OTHER: &str = r#"{"model": "threshold-pair"}"#;

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_covary"));
    command.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn names(folder: &Path) -> BTreeSet<String> {
    let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string();
    folder.read_dir().unwrap().map(|entry| name(entry).unwrap()).collect()
}

fn run_other_into(folder: &Path) -> Output {
    let output = covary(&["run", OTHER, "--theory-only", "--out", text(folder)]);
    assert!(output.status.success(), "{output:?}");
    output
}

/// What a folder holds after a run of `OTHER` alone, with some `more` names.
fn names_of_other(more: &[&str]) -> BTreeSet<String> {
    let fresh = tempdir().unwrap();
    run_other_into(fresh.path());
    names(fresh.path()).into_iter().chain(more.iter().map(|&name| name.into())).collect()
}

fn used_folder() -> TempDir {
    let folder = tempdir().unwrap();
    printed(&["run", SHORT, "--out", text(folder.path())]);
    folder
}

fn signal(child: &Child, name: &str) {
    let kill = format!("kill -{name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn wait_for(child: &mut Child, ready: impl Fn() -> bool) {
    while !ready() {
        assert!(child.try_wait().unwrap().is_none(), "the command ended by itself");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Sends a signal to an endless run, once it has written some spikes to `folder`.
fn stopped(folder: &Path, name: &str, flags: &[&str]) -> Output {
    let spikes = folder.join("spikes.dat");
    let arguments = ["run", ENDLESS, "--spikes", text(&spikes), "--out", text(folder)];
    let mut child = command(&arguments).args(flags).spawn().unwrap();
    let partial = folder.join("spikes.dat.partial");
    wait_for(&mut child, || partial.metadata().is_ok_and(|file| file.len() > 100_000));
    signal(&child, name);
    child.wait_with_output().unwrap()
}

#[test]
fn ctrl_c_gives_the_report_so_far_and_marks_the_spikes() {
    let folder = used_folder();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    let earlier = read("report.json");
    let output = stopped(folder.path(), "INT", &["--json"]);
    assert_eq!(output.status.code(), Some(130));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["complete"], false);
    assert_eq!(read("report.json").as_bytes(), output.stdout);

    // The rate is that of the spikes so far, over the time so far.
    let spikes = read("spikes.dat.partial");
    assert!(spikes.lines().last().unwrap().starts_with("# incomplete"));
    let time = |line: &str| line.split_once('\t')?.1.parse::<f64>().ok();
    let times: Vec<f64> = spikes.lines().filter_map(time).collect();
    let counted = times.len() as f64 / 500.0 / (times.last().unwrap() / 1000.0);
    let reported = report["simulation"]["rate_hz"]["value"].as_f64().unwrap();
    assert!((reported / counted - 1.0).abs() < 0.02, "{reported} against {counted}");

    let left = [
        ".covary-manifest.json",
        "earlier-1",
        "experiment.json",
        "report.json",
        "spikes.dat.partial",
    ];
    assert_eq!(names(folder.path()), left.map(String::from).into());
    assert_eq!(read("earlier-1/report.json"), earlier);
}

#[test]
fn the_table_of_a_terminated_sweep_says_that_it_is_incomplete() {
    let folder = tempdir().unwrap();
    let output = stopped(folder.path(), "TERM", &["--sweep", "delay_ms=1,2,3", "--threads", "1"]);
    let table = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(143));
    assert!(table.contains("Incomplete: the run was stopped at"), "{table}");
    let cells = |delay| {
        let row = table.lines().find(|line| line.starts_with(delay)).unwrap();
        row.split_whitespace().count()
    };
    assert!(cells("1 ") > cells("3 "), "only the first point has a simulated rate: {table}");
}

#[test]
fn a_kill_leaves_no_spike_file_and_does_not_hinder_the_next_run() {
    let folder = tempdir().unwrap();
    stopped(folder.path(), "KILL", &[]);
    assert_eq!(names(folder.path()), ["spikes.dat.partial".into()].into());
    printed(&["run", SHORT, "--spikes", text(&folder.path().join("spikes.dat"))]);
    assert_eq!(names(folder.path()), ["spikes.dat".into()].into());
}

#[test]
fn a_second_ctrl_c_ends_a_run_that_cannot_stop() {
    // The spikes soon fill a pipe that nobody reads.
    let mut child = command(&["run", ENDLESS, "--spikes", "/dev/stdout"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    lines.nth(10).unwrap().unwrap();
    std::thread::sleep(Duration::from_secs(1));
    while child.try_wait().unwrap().is_none() {
        signal(&child, "INT");
        std::thread::sleep(Duration::from_millis(200));
    }
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn ctrl_c_in_reproduce_saves_the_report_and_judges_nothing() {
    let folder = tempdir().unwrap();
    let arguments = ["reproduce", "same-input", "inhibition-lags", "--out", text(folder.path())];
    let mut child = command(&arguments).spawn().unwrap();
    let second = folder.path().join("inhibition-lags");
    wait_for(&mut child, || second.exists());
    signal(&child, "INT");
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    let report = fs::read_to_string(second.join("report.json")).unwrap();
    assert!(report.contains(r#""complete":false"#));
    let claims = fs::read_to_string(folder.path().join("claims.md")).unwrap();
    assert!(claims.contains("same-input") && !claims.contains("inhibition-lags"));
}

/// Runs as on a disk that is full once a file has 4 KiB.
fn on_a_small_disk(arguments: &[&str]) -> Output {
    let script = r#"trap '' XFSZ; ulimit -f 8; exec "$0" "$@""#;
    let covary = env!("CARGO_BIN_EXE_covary");
    Command::new("sh").args(["-c", script, covary]).args(arguments).output().unwrap()
}

#[test]
fn a_full_disk_leaves_no_short_file() {
    let folder = tempdir().unwrap();
    let output = on_a_small_disk(&["run", SHORT, "--spikes", text(&folder.path().join("s.dat"))]);
    assert_eq!((output.status.code(), names(folder.path())), (Some(2), BTreeSet::new()));

    run_other_into(folder.path());
    let output = on_a_small_disk(&["run", SHORT, "--out", text(folder.path())]);
    assert_eq!((output.status.code(), names(folder.path())), (Some(2), names_of_other(&[])));
    assert!(String::from_utf8(output.stdout).unwrap().contains("rate_hz"));
}

/// Permissions do not bind root, but nobody can make a file in `/proc`.
#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_cannot_be_written_is_refused_before_the_work() {
    for start in [&["run", ENDLESS][..], &["reproduce"], &["analyze", "missing.csv"]] {
        assert_refused(&[start, &["--out", "/proc"]].concat(), &["/proc", "cannot be written"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_terminal_is_no_panic_and_loses_no_file() {
    let full = || File::create("/dev/full").unwrap();
    let status = |command: &mut Command| command.output().unwrap().status.code();
    assert_eq!(status(command(&["run", "no-such-scenario"]).stderr(full())), Some(2));
    let export = ["export", "nest", SHORT, "--sweep", "delay_ms=1,2"];
    assert_eq!(status(command(&export).stderr(full())), Some(0));

    let folder = tempdir().unwrap();
    let run = ["run", OTHER, "--theory-only", "--out", text(folder.path())];
    assert_eq!(status(command(&run).stdout(full()).stderr(full())), Some(2));
    assert_eq!(names(folder.path()), names_of_other(&[]));
}

#[test]
fn a_used_folder_loses_the_last_figures_and_nothing_of_the_users() {
    let folder = used_folder();
    let path = |name: &str| folder.path().join(name);
    for end in ["svg", "csv"] {
        fs::copy(path(&format!("raster.{end}")), path(&format!("copy.{end}"))).unwrap();
    }
    for name in ["notes.txt", "raster.svg", "experiment.json"] {
        fs::write(path(name), "mine").unwrap();
    }
    let notes = String::from_utf8(run_other_into(folder.path()).stderr).unwrap();
    let kept = ["copy.svg", "copy.csv", "notes.txt", "raster.svg", "earlier-1"];
    assert_eq!(names(folder.path()), names_of_other(&kept));
    for name in ["notes.txt", "raster.svg", "earlier-1/experiment.json"] {
        assert_eq!(fs::read_to_string(path(name)).unwrap(), "mine");
    }
    assert!(notes.contains("raster.svg") && notes.contains("earlier-1"), "{notes}");
    // With nothing new in the way, a further run is silent.
    assert!(run_other_into(folder.path()).stderr.is_empty());
    assert_eq!(names(folder.path()), names_of_other(&kept));
}

#[test]
fn results_without_a_manifest_are_moved_aside_whole() {
    let folder = used_folder();
    fs::remove_file(folder.path().join(".covary-manifest.json")).unwrap();
    let earlier = names(folder.path());
    for name in ["mine.svg", "mine.csv"] {
        fs::write(folder.path().join(name), "<svg/>").unwrap();
    }
    run_other_into(folder.path());
    assert_eq!(names(folder.path()), names_of_other(&["mine.svg", "mine.csv", "earlier-1"]));
    assert_eq!(names(&folder.path().join("earlier-1")), earlier);
}

#[test]
fn an_analysis_replaces_the_last_analysis_and_leaves_a_runs_report() {
    let (folder, fresh) = (tempdir().unwrap(), tempdir().unwrap());
    let spikes = fresh.path().join("spikes.dat");
    printed(&["run", SHORT, "--spikes", text(&spikes)]);
    let analyze = |out: &Path, flags: &[&str]| {
        printed(&[&["analyze", text(&spikes), "--out", text(out)], flags].concat());
        names(out)
    };
    let plain = analyze(&fresh.path().join("out"), &[]);
    let expected: BTreeSet<_> = names_of_other(&[]).union(&plain).cloned().collect();
    run_other_into(folder.path());
    let grouped = analyze(folder.path(), &["--group", "e=1-400", "--group", "i=401-500"]);
    assert!(grouped.len() > expected.len());
    assert_eq!(analyze(folder.path(), &[]), expected);
}
