//! The rule on cases with known answers, and the page against the claims.

use serde_json::json;

use super::claim::{Verdict, verdict};
use super::estimate::Estimate;
use super::page::Page;
use super::rule::{Comparison, found};
use super::series::{Sample, Series};
use super::{ReportData, SEEDS, claims};
use crate::experiment::Experiment;
use crate::models::lif_network::quantities::RATE;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/evidence.md");
const LAB: &str = "../dist/index.html";

fn measured(value: f64, error: f64) -> Estimate {
    Estimate { value, error }
}

fn curve(values: &[f64], error: f64) -> Series {
    let sample = |(k, &y): (usize, &f64)| Sample {
        x: k as f64,
        place: format!("x {k}"),
        estimate: measured(y, error),
    };
    Series(values.iter().enumerate().map(sample).collect())
}

fn by_seed(comparison: impl Fn(usize) -> Comparison) -> Verdict {
    verdict(&std::array::from_fn(|seed| vec![comparison(seed)]), false).0
}

/// The verdict if every seed finds this.
fn of(value: impl Into<Series>, compare: impl Fn(super::rule::Found) -> Comparison) -> Verdict {
    let value = value.into();
    by_seed(|_| compare(found("", value.clone())))
}

fn report(points: serde_json::Value) -> ReportData {
    let report = json!({
        "complete": true,
        "experiment": { "engine": 1, "parameters": { "bin_ms": 0.5 } },
        "theory": {},
        "simulation": {},
        "points": points,
    });
    serde_json::from_value(report).unwrap()
}

#[test]
fn a_number_is_held_to_its_last_digit() {
    assert_eq!(of(0.2628, |c| c.equals("0.26")), Verdict::Yes);
    assert_eq!(of(0.2628, |c| c.equals("0.260")), Verdict::Close);
    assert_eq!(of(0.47, |rate| rate.equals("0.9")), Verdict::No);
    assert_eq!(of(5.6, |lag| lag.equals("5–5.5")), Verdict::Close);
    assert_eq!(of(measured(4.01, 0.036), |tau| tau.equals("4.07")), Verdict::Yes);
}

#[test]
fn about_allows_a_tenth_or_the_rounding() {
    assert_eq!(of(16.4, |rate| rate.is_about("15")), Verdict::Yes);
    assert_eq!(of(16.6, |rate| rate.is_about("15")), Verdict::No);
    assert_eq!(of(0.24, |peak| peak.is_about("0.2")), Verdict::Yes);
    assert_eq!(of(0.26, |peak| peak.is_about("0.2")), Verdict::No);
}

#[test]
fn a_noisy_run_confirms_nothing() {
    let noisy = measured(1.0, 0.3);
    assert_eq!(of(noisy, |x| x.equals("1.00")), Verdict::NotResolved);
    assert_eq!(of(noisy, |x| x.agrees_with(1.0)), Verdict::NotResolved);
    assert_eq!(of(noisy, |x| x.is_level_with(1.0)), Verdict::NotResolved);
    assert_eq!(of(noisy, |x| x.differs_from(1.0)), Verdict::NotResolved);
    assert_eq!(
        of(measured(0.325, 0.011), |x| x.is_below(measured(0.338, 0.01))),
        Verdict::NotResolved
    );
}

#[test]
fn a_calibrated_claim_is_never_a_yes_but_can_fail() {
    let calibrated = |peak: f64| {
        verdict(&std::array::from_fn(|_| vec![found("", peak).equals("0.5–0.6")]), true).0
    };
    assert_eq!(calibrated(0.52), Verdict::Calibrated);
    assert_eq!(calibrated(0.62), Verdict::Calibrated);
    assert_eq!(calibrated(0.3), Verdict::No);
    assert_eq!(calibrated(f64::NAN), Verdict::NotResolved);
}

#[test]
fn chance_is_no_evidence_of_a_tenth() {
    let claim = claims().iter().find(|claim| claim.statement.contains("about a tenth")).unwrap();
    let with_chance = |chance: f64| {
        let one_cell = |value: f64| json!({ "value": [value], "stderr": [0.002], "x": [1] });
        let simulation = json!({
            "sample_correlation": one_cell(0.042),
            "sample_chance_correlation": one_cell(chance),
            "pair_peak_correlation": { "value": 0.37, "stderr": 0.009 },
        });
        let point = json!([{ "theory": {}, "simulation": simulation }]);
        claim.judge(&std::array::from_fn(|_| report(point.clone()))).verdict
    };
    assert_eq!(with_chance(0.0), Verdict::Yes);
    assert_eq!(with_chance(0.034), Verdict::No);
}

#[test]
fn what_still_rises_has_not_levelled_off() {
    let level = |a, b| of(a, |early| early.is_level_with(b));
    assert_eq!(level(measured(0.3164, 0.0084), measured(0.372, 0.0092)), Verdict::No);
    assert_eq!(level(measured(0.36, 0.001), measured(0.372, 0.001)), Verdict::No);
    assert_eq!(level(measured(0.368, 0.005), measured(0.372, 0.005)), Verdict::Yes);
}

#[test]
fn half_of_a_number_is_not_about_that_number() {
    let shift = measured(0.731, 0.038);
    assert_eq!(of(shift, |x| x.agrees_with(std::f64::consts::FRAC_PI_2)), Verdict::No);
}

#[test]
fn one_wrong_sign_is_a_no() {
    let positive = |c: f64| found("", measured(c, 0.02 * c.abs())).is_above(0.0);
    let seeds = std::array::from_fn(|_| [8.2e-6, 3.3e-5, -2.1e-4].map(positive).into());
    assert_eq!(verdict(&seeds, false).0, Verdict::No);
    assert_eq!(of(0.0, |x| x.is_above(0.0)), Verdict::No);
}

#[test]
fn seeds_that_disagree_resolve_nothing() {
    let fits = |fits: [f64; SEEDS]| by_seed(|k| found("", measured(fits[k], 0.036)).equals("4.07"));
    assert_eq!(fits([4.01, 3.95, 4.05]), Verdict::NotResolved);
    assert_eq!(fits([3.0, 3.0, 4.05]), Verdict::NotResolved);
    assert_eq!(fits([3.9, 3.9, 3.9]), Verdict::Close);
    assert_eq!(fits([3.9, 3.0, 3.9]), Verdict::No);
}

#[test]
fn a_curve_fails_only_where_every_seed_fails() {
    let theory = curve(&[10.0, 5.0, 0.0], 0.0);
    let with_outlier = |place: fn(usize) -> usize| {
        by_seed(|seed| {
            let mut values = [10.0, 5.0, 0.0];
            values[place(seed)] += 2.0;
            found("", curve(&values, 0.1)).agrees_with(theory.clone())
        })
    };
    assert_eq!(with_outlier(|_| 2), Verdict::No);
    assert_eq!(with_outlier(|seed| seed), Verdict::NotResolved);
    assert_eq!(of(curve(&[10.5, 5.5, 0.5], 0.1), |c| c.agrees_with(theory.clone())), Verdict::Yes);
}

#[test]
fn missing_data_resolves_no_claim() {
    for claim in claims() {
        let judgement = claim.judge(&std::array::from_fn(|_| report(json!([]))));
        assert_eq!(judgement.verdict, Verdict::NotResolved, "{}", claim.statement);
    }
    assert_eq!(of(measured(1.0, f64::NAN), |x| x.is_above(0.0)), Verdict::NotResolved);
    assert_eq!(of(curve(&[1.0, f64::NAN], 0.0), |x| x.is_above(0.0)), Verdict::NotResolved);
    assert_eq!(of(0.0, |x| x.is_small_beside(Series::default())), Verdict::NotResolved);
    assert!(!curve(&[1.0, f64::NAN], 0.0).min().is_known());
    let shorter_once = |seed| found("", curve(&[1.0; 3][seed..], 0.0)).is_above(0.0);
    assert_eq!(by_seed(shorter_once), Verdict::NotResolved);
}

#[test]
fn points_are_found_by_value_and_need_an_error() {
    let point = |delay: f64, rate: f64, stderr: Option<f64>| {
        let simulation = json!({ "rate_hz": { "value": rate, "stderr": stderr } });
        json!({ "at": { "delay_ms": delay }, "theory": {}, "simulation": simulation })
    };
    let report = report(json!([point(3.0, 30.0, Some(0.3)), point(1.0, 10.0, None)]));
    let rate = |points: &super::points::Points| points.simulation(&RATE).scalar();
    let run = report.points();
    assert_eq!(rate(&run.at("delay_ms", 3)).value, 30.0);
    assert_eq!(run.along("delay_ms", rate).0[0].x, 1.0);
    for unknown in [run.at("delay_ms", 1), run.at("delay_ms", 2), run.at("bin_ms", 0.5), run] {
        assert!(!rate(&unknown).is_known());
    }
}

#[test]
fn features_of_a_curve_carry_its_uncertainty() {
    let ends = |x: Estimate| [x.low(), x.high()];
    assert_eq!(ends(curve(&[0.0, 1.0, 5.0, 4.9, 0.0], 0.0).peak_place()), [1.5, 2.5]);
    assert_eq!(ends(curve(&[0.0, 1.0, 5.0, 4.9, 0.0], 0.1).peak_place()), [1.5, 3.5]);
    assert_eq!(ends(curve(&[-2.0, 0.0, 2.0], 0.5).zero_crossing()), [0.5, 1.5]);
    assert_eq!(ends(curve(&[-1.0, 0.1, 1.0, 1.0], 0.1).percent_positive()), [50.0, 75.0]);
    assert_eq!(ends(Estimate::mean_of(&[1.0, 3.0])), [0.0, 4.0]);
}

#[test]
fn every_claim_has_a_scenario_and_a_row_of_its_own() {
    let mut seen = std::collections::BTreeSet::new();
    for claim in claims() {
        assert!(claim.scenario.parse::<Experiment>().is_ok(), "{}", claim.scenario);
        assert!(
            seen.insert((claim.scenario, claim.figure, claim.statement)),
            "{}",
            claim.statement
        );
    }
}

/// The numbers need the full runs: `covary reproduce --check docs/evidence.md`.
#[test]
fn the_page_lists_exactly_the_claims_and_its_counts_add_up() {
    let text = std::fs::read_to_string(PAGE).unwrap();
    let page = Page::parse(&text).unwrap();
    assert_eq!(page.changes(&page.updated(&[], LAB)), "");
    let counts = text.lines().skip_while(|line| !line.starts_with("| claims |")).nth(2).unwrap();
    let counts: Vec<usize> = counts.split('|').filter_map(|n| n.trim().parse().ok()).collect();
    assert_eq!([counts[0], counts[1..].iter().sum()], [claims().len(); 2]);
    assert!(!text.contains(": no data"), "a claim reads something that its scenario lacks");
}
