//! A teacher's lesson in the terminal.

use serde_json::Value;

use crate::support::{assert_refused, json, printed};

const LESSON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-2/lesson.md");

#[test]
fn a_lesson_and_its_link_give_one_report_and_figures_named_by_their_ids() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(&["run", LESSON, "--json", "--out", folder.path().to_str().unwrap()]);
    for (id, exists) in
        [("mean_rate", true), ("pairs", true), ("raster", true), ("population-rate", false)]
    {
        assert_eq!(folder.path().join(format!("{id}.svg")).is_file(), exists, "{id}");
    }
    let link = printed(&["link", LESSON]);
    assert!(link.starts_with("#v2.") && link.len() < 1000, "{link}");
    assert_eq!(json(&["run", link.trim(), "--json"]), report);
    assert!(
        printed(&["run", LESSON, "--theory-only"])
            .starts_with("Do slow synapses, with a long τ_s,")
    );
}

#[test]
fn a_fault_names_its_line_and_the_nearest_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.md");
    let lesson = std::fs::read_to_string(LESSON).unwrap();
    for (text, words) in [
        (
            lesson.replace(r#"quantity = "rate_hz""#, r#"quantity = "rate_Hs""#),
            ["line 18", "\"rate_hz\""],
        ),
        ("inhibition-lags".into(), ["line 1", "+++"]),
    ] {
        std::fs::write(&path, text).unwrap();
        for command in ["run", "link"] {
            assert_refused(&[command, path.to_str().unwrap()], &words);
        }
    }
}

#[test]
fn describe_names_what_a_lesson_can_show() {
    let model = json(&["describe", "lif-network", "--json"]);
    let has =
        |list: &Value, name| list.as_array().unwrap().iter().any(|entry| entry["name"] == name);
    assert!(has(&model["quantities"], "covariance_ei_hz2"));
    assert!(["poles", "curve", "scalar"].iter().all(|&kind| has(&model["figures"], kind)));
}

#[test]
fn a_saved_link_keeps_its_numbers_and_its_answers() {
    let [link, report] = ["link.txt", "report.json"].map(|name| LESSON.replace("lesson.md", name));
    let saved: Value = serde_json::from_str(&std::fs::read_to_string(report).unwrap()).unwrap();
    let rates =
        |report: &Value| report["simulation"]["rate_hz"]["value"].as_array().unwrap().clone();
    assert_eq!(rates(&json(&["run", &link, "--json"])), rates(&saved));
    let table = printed(&["run", &link, "--theory-only"]);
    assert!(table.contains("Prediction for “Strengthen inhibition”: Grow"), "{table}");
}
