//! A fault in a lesson names its line and, for a wrong name, the nearest right one.

use crate::experiment::Experiment;

/// `fields` start on line 3.
fn fault(fields: &str) -> String {
    format!("+++\nmodel = \"lif-network\"\n{fields}\n+++\nText.\n")
        .parse::<Experiment>()
        .unwrap_err()
        .to_string()
}

#[test]
fn a_wrong_field_is_found() {
    for (fields, line, words) in [
        ("questoin = 'Why?'", 3, r#"did you mean "question""#),
        ("parameters = { delay_msec = 2 }", 3, r#"did you mean "delay_ms""#),
        ("[parameters]\ntrials = 2\ndelay_ms = -2", 5, "-2 is not allowed"),
        ("[parameters]\nn_excitatory = '4000'", 4, "its quotes"),
        ("[parameters]\ntrials = 2\nreset_mv = 20", 5, "reset_mv"),
        ("parameters = { delay_ms = nan }", 3, "not a number"),
        ("sweep = [\n{ delay_ms = [1] },\n{ tau_ss_ms = [1, 2] },\n]", 5, r#""tau_s_ms""#),
        ("\nsweep = [{ reset_mv = [0, 20, 5] }]", 4, "at reset_mv = 20"),
        ("sliders = [\n'delay_ms',\n'relative_inhibtion',\n]", 5, r#""relative_inhibition""#),
        ("sliders = [{ path = 'tau_m_ms', min = 40, max = 10 }]", 3, "min below max"),
        ("sliders = [{ path = 'tau_m_ms', min = -1 }]", 3, "-1 is not allowed"),
        ("sliders = [{ path = 'protocol', min = 1 }]", 3, "takes no range"),
        ("sliders = ['delay_ms', 'Delay_ms']", 3, "stands twice"),
        ("readouts = ['rate']", 3, r#""rate_hz""#),
        ("readouts = ['covariance_ee_hz2']", 3, "not a single number"),
        ("live = ['rastre']", 3, r#""raster""#),
        ("hidden_notes = ['unstabel']", 3, r#""unstable""#),
        ("refine = { path = 'delay_ms', steps = 4 }", 3, "needs a sweep of delay_ms"),
        ("[figure]\nkind = 'poles'", 3, "[[figure]]"),
        ("[[figure]]\nid = 'a'\nquantity = 'rate_hzz'", 5, r#""rate_hz""#),
        ("[[figure]]\nid = 'a'\nquantiy = 'rate_hz'", 5, r#""quantity""#),
        ("[[figure]]\nid = 'a'", 3, "shows nothing"),
        ("[[figure]]\nkind = 'pole'", 4, r#""poles""#),
        ("[[figure]]\nkind = 'covariance'\npair = 'ee'", 5, r#""pairs""#),
        ("[[figure]]\nkind = 'covariance'\npairs = ['ex']", 5, "not allowed"),
        ("[[figure]]\nkind = 'correlation-by-size'", 4, "needs a sweep of n_excitatory"),
        ("[[figure]]\nkind = 'poles'\nid = '../up'", 5, "letters, digits"),
        ("[[figure]]\nkind = 'poles'\nid = 'raster'", 5, "live figure"),
        ("[[figure]]\nkind = 'poles'\n[[figure]]\nkind = 'poles'", 5, "stands twice"),
        ("[[figure]]\nkind = 'poles'\ny_range = [2, 1]", 5, "lower and the upper"),
        ("[[figure]]\nquantity = ['rate_hz', 'feedback']", 4, "differ in their unit"),
        (
            "sweep = [{ delay_ms = [1, 2] }]\n[[figure]]\nkind = 'poles'\nat = { delay_ms = 3 }",
            6,
            "[1,2]",
        ),
        ("[[step]]\nlabel = 'Go'\nset = { dealy_ms = 1 }", 5, r#""delay_ms""#),
        ("[[step]]\nlabel = 'Go'\nset = { reset_mv = 20 }", 5, "reset_mv"),
        ("[[step]]\nset = { delay_ms = 1 }", 3, "label: is missing"),
        ("[[step]]\nlabel = 'Go'\nchoices = ['Up']", 5, "add `predict`"),
        ("lead = ['pole']\n[[figure]]\nkind = 'poles'", 3, r#"did you mean "poles""#),
        ("lead = [\n'raster',\n'population-rate',\n]", 5, "second live figure"),
        ("lead = ['raster', 'Raster']", 3, "stands twice"),
        ("live = []\nlead = ['raster']", 4, "add it to `live`"),
        ("recording = 'simulated-trails'", 3, r#""simulated-trials""#),
        ("[[step]]\nlabel = 'Go'\nfigure = 'rastre'", 5, r#"did you mean "raster""#),
        ("[[step]]\nlabel = 'Go'\nedit = 'dealy_ms'", 5, r#""delay_ms""#),
        ("question = \"What of $\\tau_s$?\"", 3, "single quotes"),
        (r"question = 'What of $\frac12$?'", 3, r"cannot show \frac"),
        ("question = 'Why?\nseed = 2", 3, "not valid TOML"),
        ("scenario = 'three-terms'", 3, "belongs to binary-network"),
    ] {
        let fault = fault(fields);
        assert!(
            fault.starts_with(&format!("line {line}, ")) && fault.contains(words),
            "{fields}\n{fault}"
        );
    }
}

#[test]
fn a_wrong_file_is_found() {
    let model = "+++\nmodel = 'lif-network'\n+++\n";
    for (file, start, words) in [
        ("\n---\nmodel: lif-network\n---".into(), "line 2", "YAML"),
        ("# A title\n\nText.".into(), "line 1", "must start with a +++"),
        ("+++\nmodel = 'lif-network'\n".into(), "line 1", "no second +++"),
        ("+++\nquestion = 'Why?'\n+++".into(), "line 1", "model: is missing"),
        ("+++\r\n\r\nmodel = 'lif-netwerk'\r\n+++".into(), "line 3", r#""lif-network""#),
        ("+++\nscenario = 'network-size'\nsweep = []\n+++".into(), "line 2", "needs a sweep"),
        (format!("{model}\nOne.\n\n![a](https://example.org/a.png)"), "line 7", "image"),
        (format!("{model}[a](javascript:alert(1))"), "line 4", "https://"),
        (format!("{model}[a][b]\n\n[b]: data:text/html,x"), "line 4", "https://"),
        (format!("{model}{} deep", ">".repeat(500)), "line 4", "nested"),
        (format!("{model}{}", "long ".repeat(20_000)), "lesson", "limit of 64 KiB"),
    ] {
        let file: String = file;
        let fault = file.parse::<Experiment>().unwrap_err().to_string();
        assert!(fault.starts_with(start) && fault.contains(words), "{fault}");
    }
}
