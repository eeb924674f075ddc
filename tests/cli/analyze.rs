//! `covary analyze`, on files that NEST wrote and against values from Elephant.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{assert_refused, json, misses, printed, read};

fn sample(name: &str) -> String {
    format!("{}/tests/spikes/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn every_sample_gives_elephants_values() {
    let expected: Value =
        serde_json::from_slice(&fs::read(sample("expected.json")).unwrap()).unwrap();
    for case in expected["cases"].as_array().unwrap() {
        let words =
            |key: &str| case[key].as_array().unwrap().iter().map(|word| word.as_str().unwrap());
        let files: Vec<String> = words("files").map(sample).collect();
        let files = files.iter().map(String::as_str);
        let call: Vec<&str> =
            ["analyze", "--json"].into_iter().chain(files).chain(words("flags")).collect();
        assert_eq!(misses(&json(&call)["data"], &case["expect"]), [""; 0], "{call:?}");
    }
}

#[test]
fn one_recording_gives_the_same_numbers_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["threads-11-0.dat", "threads-11-1.dat"] {
        fs::copy(sample(name), folder.path().join(name)).unwrap();
    }
    let unicode = folder.path().join("unicode.txt");
    let sheet = fs::read_to_string(sample("spreadsheet.csv")).unwrap().replace(';', "\t");
    fs::write(&unicode, sheet.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    let data = |path: &str| {
        json(&["analyze", path, "--json", "--group", "e=1-4", "--group", "i=5,6"])["data"].take()
    };
    for other in [&sample("spreadsheet.csv"), text(folder.path()), text(&unicode)] {
        assert!(data(other) == data(&sample("legacy.gdf")), "{other}");
    }
}

#[test]
fn the_table_says_what_was_assumed() {
    let table = printed(&["analyze", &sample("spreadsheet.csv")]);
    for words in
        ["in seconds (as the header says)", "decimal mark is a comma", "A = 1 and B = 2", "3987.9"]
    {
        assert!(table.contains(words), "{table} lacks {words}");
    }
}

#[test]
fn a_refusal_names_the_flag_that_helps() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.csv");
    fs::write(&file, "unit,time\n1,0.5\n2,soon\n").unwrap();
    assert_refused(&["analyze", text(&file)], &["a.csv", "--time-unit"]);
    assert_refused(
        &["analyze", text(&file), "--time-unit", "s"],
        &["line 3", "soon", "--skip-bad-rows"],
    );
    assert_refused(&["analyze", &sample("steps-11-0.dat")], &["--resolution-ms"]);
    assert_refused(
        &["analyze", &sample("legacy.gdf"), "--bin-ms", "-1"],
        &["--bin-ms", "-1", "0.001"],
    );
    assert_refused(
        &["analyze", &sample("legacy.gdf"), "--pair", "1,9"],
        &["--pair", "\"9\"", "5, 6"],
    );
    assert_refused(&["analyze", &sample("absent.dat")], &["absent.dat", "cannot be read"]);
}

#[test]
fn folders_and_named_files_are_each_read_once() {
    let day = tempfile::tempdir().unwrap();
    let path = |name: &str| text(&day.path().join(name)).to_owned();
    for shank in ["a", "b/sorted"] {
        fs::create_dir_all(path(shank)).unwrap();
        fs::write(path(&format!("{shank}/r.res.1")), "200\n4000\n9000\n9500\n").unwrap();
        fs::write(path(&format!("{shank}/r.clu.1")), "3\n2\n3\n2\n0\n").unwrap();
    }
    fs::write(path("a/notes.txt"), "fine").unwrap();
    fs::write(path("tetrode.csv"), "unit,time_s\n7,0.25\n").unwrap();
    let given = ["a", "b", "tetrode.csv", "b/../a/r.res.1"].map(path);
    let call = [
        &["analyze", "--json", "--sample-rate-hz", "20000"],
        &given.each_ref().map(String::as_str)[..],
    ]
    .concat();
    let counts =
        |found: &Value| ["spikes", "units"].map(|name| read(&found["data"][name], "value", None));
    let found = json(&call);
    assert_eq!(counts(&found), [7.0, 5.0]);
    assert!(found["assumed"].to_string().contains("Not read: notes.txt."), "{}", found["assumed"]);
    assert_eq!(counts(&json(&[&call[..], &["--labels", "noise"]].concat())), [2.0, 2.0]);
    assert_refused(&[&call[..], &["--labels", "fine"]].concat(), &["--labels", "good, noise"]);
    fs::create_dir(path("empty")).unwrap();
    assert_refused(
        &["analyze", &path("tetrode.csv"), &path("empty")],
        &["empty", "no file of spikes"],
    );
}

#[test]
fn the_flag_that_is_advised_answers_the_question() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, content: &str| {
        fs::write(folder.path().join(name), content).unwrap();
        text(&folder.path().join(name)).to_owned()
    };
    let (a, b) =
        (write("a.csv", "unit,t\n1,0.1\n1,0.5\n"), write("b.csv", "unit,t\n1,0.2\n1,0.4\n"));
    let kinds = write("kinds.csv", "type,unit,t\nx,1,0.1\ny,1,0.2\nx,1,0.3\n");
    let unsorted = write("unsorted.txt", "0.3 0.2 0.1\n0.2 0.1 0.3\n");
    for (files, answer) in [
        (&[&*a, &b][..], &["--separate-files"][..]),
        (&[&kinds], &["--unit-column", "type,unit"]),
        (&[&unsorted], &["--unit-per", "row"]),
    ] {
        let call = [&["analyze", "--json", "--time-unit", "s"], files].concat();
        assert_refused(&call, &answer[..1]);
        assert_eq!(read(&json(&[&call, answer].concat())["data"]["units"], "value", None), 2.0);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(4_001_000_000).unwrap();
    assert_refused(&["analyze", text(file.path())], &["4001 MB", "4000 MB"]);
}

#[test]
fn a_runs_spikes_are_drawn_over_its_theory() {
    let folder = tempfile::tempdir().unwrap();
    let (spikes, out) = (folder.path().join("run.dat"), folder.path().join("out"));
    let file = r#"{"model": "lif-network", "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 1}}"#;
    let report = json(&["run", file, "--json", "--spikes", text(&spikes)]);
    let groups = ["--group", "e=1-400", "--group", "i=401-500"];
    let found = json(
        &[&["analyze", text(&spikes), "--json", "--over", file, "--out", text(&out)], &groups[..]]
            .concat(),
    );
    let rate = |side: &Value| read(&side["rate_hz"], "value", None);
    assert!((rate(&found["data"]) / rate(&report["simulation"]) - 1.0).abs() < 0.002);
    assert_eq!(found["theory"]["covariance_ei_hz2"], report["theory"]["covariance_ei_hz2"]);
    assert!(fs::read_to_string(out.join("covariance-between.svg")).unwrap().contains("<svg"));
}

#[test]
fn a_circuits_theory_is_drawn_on_groups_named_after_its_populations() {
    let folder = tempfile::tempdir().unwrap();
    let spikes = folder.path().join("run.dat");
    let file = r#"{"model": "lif-circuit", "parameters":
        {"populations": ["pyr", "pv"], "sizes": [400, 100], "duration_s": 1, "bin_ms": 1}}"#;
    let report = json(&["run", file, "--json", "--spikes", text(&spikes)]);
    let analyze = ["analyze", text(&spikes), "--json", "--over", file, "--group", "pyr=1-400"];
    let found = json(&[&analyze[..], &["--group", "pv=401-500"]].concat());
    for name in ["rate_pv_hz", "covariance_pyr_pv_hz2", "covariance_pv_pyr_hz2"] {
        assert!(!found["data"][name]["value"].is_null(), "{name}");
        assert_eq!(found["theory"][name]["value"], report["theory"][name]["value"], "{name}");
    }
    assert!(json(&analyze)["notes"].to_string().contains("Name a group pv"));
}
