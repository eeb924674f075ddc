//! `covary reproduce`: its folder, its saved reports and the check of a page.

use std::fs::{read_to_string, write};
use std::path::Path;

use crate::support::{assert_refused, covary, printed};

/// The quickest scenario that has a claim.
const QUICK: &str = "means-and-fluctuations";
const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/evidence.md");

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn it_writes_the_figures_that_its_index_shows() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path();
    printed(&["reproduce", QUICK, QUICK, "--seed", "7", "--out", text(out)]);
    let index = read_to_string(out.join("index.html")).unwrap();
    let images: Vec<&str> =
        index.split("<img src=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(!images.is_empty() && images.iter().all(|image| out.join(image).is_file()));
    assert_eq!(read_to_string(out.join("claims.md")).unwrap().matches("| Kühn 2 |").count(), 1);
    assert!(out.join("seed9").join(QUICK).join("report.json").is_file());
}

#[test]
fn a_stale_row_fails_the_check_and_an_update_mends_it() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("evidence.md");
    let current = read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    let row = current.lines().find(|line| line.starts_with("| Kühn 2 |")).unwrap();
    let stale = row.replace("| calibrated |", "| yes |");
    write(&page, current.replace(row, &stale)).unwrap();

    let output = covary(&["reproduce", QUICK, "--check", text(&page)]);
    assert_eq!(output.status.code(), Some(1));
    let changes = String::from_utf8(output.stdout).unwrap();
    assert!(changes.contains(&format!("- {stale}\n")) && changes.contains(&format!("+ {row}\n")));

    printed(&["reproduce", QUICK, "--update", text(&page)]);
    assert_eq!(read_to_string(&page).unwrap(), current);
    assert!(printed(&["reproduce", QUICK, "--check", text(&page)]).contains("is current"));

    write(&page, "# Notes\n").unwrap();
    assert_refused(&["reproduce", "--update", text(&page)], &["evidence.md", "no table"]);
}

#[test]
fn saved_reports_are_judged_only_if_they_are_whole_and_of_the_same_experiment() {
    let folder = tempfile::tempdir().unwrap();
    let check = ["reproduce", QUICK, "--check", PAGE, "--reports", text(folder.path())];
    let path = |seed: u32| folder.path().join(format!("seed{seed}/{QUICK}/report.json"));
    printed(&check);
    let whole = read_to_string(path(1)).unwrap();

    let mut edited: serde_json::Value = serde_json::from_str(&whole).unwrap();
    edited["simulation"]["correlation_early"]["value"] = (-1).into();
    write(path(1), edited.to_string()).unwrap();
    assert_eq!(covary(&check).status.code(), Some(1), "the saved report is what is judged");

    edited["complete"] = false.into();
    write(path(1), edited.to_string()).unwrap();
    printed(&check);
    assert_eq!(read_to_string(path(1)).unwrap(), whole);

    for (content, cause) in [
        (read_to_string(path(2)).unwrap(), "with seed 1"),
        (printed(&["run", QUICK, "--json", "--set", "realisations=100"]), "as it stands"),
        (printed(&["run", QUICK, "--json", "--theory-only"]), "theory only"),
        (whole[..100].to_owned(), "is no report"),
    ] {
        write(path(1), &content).unwrap();
        assert_refused(&check, &["report.json", cause]);
        assert_eq!(read_to_string(path(1)).unwrap(), content);
    }
}
