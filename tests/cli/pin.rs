//! A pinned run is part of a link, and changes nothing else.

use serde_json::{Value, json as value};

use crate::support::{assert_refused, covary, json, printed};

fn experiment(pin: &Value) -> String {
    let parameters = value!({ "sigma": 0.5, "realisations": 40 });
    value!({ "model": "two-signals", "parameters": parameters, "seed": 3, "pin": pin }).to_string()
}

fn link(pin: &Value) -> String {
    printed(&["link", &experiment(pin)]).trim().into()
}

#[test]
fn a_pin_changes_no_number_and_the_note_gives_its_run() {
    let (plain, pinned) = (link(&Value::Null), link(&value!({ "parameters": { "sigma": 2 } })));
    assert!(plain.starts_with("#v1.") && pinned.starts_with("#v2."));
    assert_eq!(printed(&["link", &pinned]).trim(), pinned);
    let simulated = |link: &str| json(&["run", link, "--json"])["simulation"].clone();
    assert_eq!(simulated(&pinned), simulated(&plain));

    let note = String::from_utf8(covary(&["run", &pinned, "--theory-only"]).stderr).unwrap();
    let alone = printed(&["link", &plain, "--set", "sigma=2"]);
    assert!(note.contains("pinned run") && note.contains(alone.trim()), "{note}");
}

#[test]
fn a_change_leaves_the_pin_as_it_was() {
    let pinned = link(&value!({}));
    let report =
        json(&["run", &pinned, "--set", "sigma=3", "--seed", "9", "--json", "--theory-only"]);
    let pin = &report["experiment"]["pin"];
    assert_eq!((&pin["parameters"]["sigma"], &pin["seed"]), (&value!(0.5), &value!(3)));
}

#[test]
fn a_bad_pin_is_refused_by_name() {
    let many: Vec<u32> = (1..5000).collect();
    let cases = [
        (value!(7), "pin: 7"),
        (value!({ "pin": {} }), "not a field of a pin"),
        (value!({ "parameters": { "sigma": -1 } }), "pin.sigma"),
        (value!({ "parameters": [] }), "pin.parameters"),
        (value!({ "seed": "soon" }), "pin.seed"),
        (value!({ "sweep": [{ "period": many }] }), "pin."),
    ];
    for (pin, words) in cases {
        assert_refused(&["run", &experiment(&pin)], &[words]);
    }
}

#[test]
fn a_saved_link_keeps_its_pin() {
    let saved = include_str!("../fixtures/format-2/pinned.json");
    let saved: Value = serde_json::from_str(saved).unwrap();
    let opened = json(&["run", saved["link"].as_str().unwrap(), "--json", "--theory-only"]);
    let (opened, saved) = (&opened["experiment"]["pin"], &saved["pin"]);
    assert_eq!([&opened["seed"], &opened["sweep"]], [&saved["seed"], &saved["sweep"]]);
    for (name, value) in saved["parameters"].as_object().unwrap() {
        assert_eq!(&opened["parameters"][name], value, "{name}");
    }
}
