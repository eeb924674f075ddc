//! A lesson's experiment after a step. Only the sweep points that are read are run, each once.

use std::collections::BTreeMap;
use std::process::Command;
use std::sync::{Arc, Mutex, OnceLock};

use serde_json::{Map, Value, json};

use super::claim::{Claim, Outcome};
use super::estimate::{Curve, Estimate};

#[derive(Clone)]
pub struct Run<'a> {
    lesson: &'a Value,
    outcome: &'a Outcome,
    /// By name or path.
    values: Map<String, Value>,
    /// The axes of the sweep on which no point has been chosen yet.
    axes: Vec<Map<String, Value>>,
}

impl<'a> Run<'a> {
    pub fn new(lesson: &'a Value, outcome: &'a Outcome) -> Self {
        let axes = lesson["sweep"].as_array().into_iter().flatten().map(entries).collect();
        Self { lesson, outcome, values: entries(&lesson["parameters"]), axes }
    }

    /// Words of this step's outcome, to be checked.
    #[track_caller]
    pub fn says(&self, words: &str) -> Claim<'a> {
        self.outcome.says(words)
    }

    /// After a step's `set`, in which a swept path takes a list.
    pub fn changed(&self, set: &Value) -> Self {
        let mut run = self.clone();
        for (path, value) in entries(set) {
            let axis = run.axes.iter_mut().find(|axis| axis.contains_key(&path));
            axis.unwrap_or(&mut run.values).insert(path, value);
        }
        run
    }

    /// With lengths such as `"trials=4 duration_s=2"`. None may exceed the reader's, so that what
    /// this run resolves, the reader's does too.
    #[track_caller]
    pub fn shortened(&self, lengths: &str) -> Self {
        let mut run = self.clone();
        for (name, length) in settings(lengths) {
            assert!(length.as_f64().unwrap() <= self.number(name), "{name} is longer than it was");
            run.values.insert(name.into(), length);
        }
        run
    }

    /// At a point of the sweep, as in `"alpha=0 sigma=1"`. One path of each axis is enough.
    #[track_caller]
    pub fn at(&self, point: &str) -> Self {
        let mut run = self.clone();
        for (path, value) in settings(point) {
            let is_it = |v: &Value| *v == value || v.is_number() && v.as_f64() == value.as_f64();
            let Some(point) = run.along(path).into_iter().find(|r| is_it(&r.values[path])) else {
                panic!("the sweep does not visit {path} = {value}");
            };
            run = point;
        }
        run
    }

    /// Every point on the axis of `path`.
    #[track_caller]
    pub fn along(&self, path: &str) -> Vec<Self> {
        let mut rest = self.clone();
        let axis = rest.axes.iter().position(|axis| axis.contains_key(path));
        let axis = rest.axes.remove(axis.unwrap_or_else(|| panic!("{path} is not swept")));
        let point = |k| axis.iter().map(|(path, list)| (path.clone(), list[k].clone())).collect();
        (0..axis[path].as_array().unwrap().len())
            .map(|k| rest.changed(&Value::Object(point(k))))
            .collect()
    }

    /// What `read` finds at every point on the axis of `path`.
    #[track_caller]
    pub fn over(&self, path: &str, read: impl Fn(&Self) -> Estimate) -> Curve {
        Curve(self.along(path).iter().map(|run| (run.number(path), read(run))).collect())
    }

    /// A numeric parameter.
    #[track_caller]
    pub fn number(&self, name: &str) -> f64 {
        let model = output(["describe", self.model(), "--json"].map(String::from).into());
        let declared = model["parameters"].as_array().unwrap().iter().find(|p| p["name"] == name);
        let value = self.values.get(name).or(declared.map(|parameter| &parameter["default"]));
        value.and_then(Value::as_f64).unwrap_or_else(|| panic!("{name} is not a number"))
    }

    /// A simulated scalar.
    pub fn sim(&self, name: &str) -> Estimate {
        sample(&self.quantity("simulation", name), 0)
    }

    /// A scalar of the theory.
    pub fn theory(&self, name: &str) -> Estimate {
        sample(&self.quantity("theory", name), 0)
    }

    pub fn sim_curve(&self, name: &str) -> Curve {
        rows(&self.quantity("simulation", name)).remove(0)
    }

    pub fn theory_curve(&self, name: &str) -> Curve {
        rows(&self.quantity("theory", name)).remove(0)
    }

    /// A simulated map, as a curve over x for each y.
    pub fn sim_rows(&self, name: &str) -> Vec<Curve> {
        rows(&self.quantity("simulation", name))
    }

    /// Whether the theory leaves a quantity out, in whole or in part, or warns against it.
    pub fn theory_fails(&self, name: &str) -> bool {
        let quantity = &self.report("theory", name)["theory"][name];
        quantity.is_null() || quantity["caveat"].is_string() || quantity["reason"].is_string()
    }

    fn model(&self) -> &str {
        self.lesson["model"].as_str().unwrap()
    }

    fn quantity(&self, source: &str, name: &str) -> Value {
        let quantity = self.report(source, name)[source][name].clone();
        assert!(quantity.is_object(), "the {source} has no {name}");
        quantity
    }

    fn report(&self, source: &str, name: &str) -> Arc<Value> {
        assert!(self.axes.is_empty(), "choose a point on each of {:?}", self.axes);
        let (paths, names): (BTreeMap<_, _>, BTreeMap<_, _>) =
            self.values.iter().partition(|(path, _)| path.contains(['[', '.']));
        // A lesson that shows nothing, so that only the slow theory that is read is computed.
        // A circuit's always is, and its names depend on parameters that this lesson lacks.
        let model = self.model();
        let needed = Vec::from_iter((source == "theory" && model != "lif-circuit").then_some(name));
        let lesson = format!(
            "+++\nmodel = {model:?}\nfigure = []\nreadouts = []\ncompute = {needed:?}\n+++\n"
        );
        let seed = self.lesson["seed"].as_u64().unwrap_or(1);
        let file = json!({"model": model, "parameters": names, "seed": seed, "lesson": lesson});
        let mut arguments = vec!["run".into(), file.to_string(), "--json".into()];
        arguments.extend(paths.iter().map(|(path, value)| format!("--set={path}={value}")));
        arguments.extend((source == "theory").then(|| "--theory-only".into()));
        output(arguments)
    }
}

/// What the command prints. Lessons share some runs, so each call is made once.
fn output(arguments: Vec<String>) -> Arc<Value> {
    type Outputs = BTreeMap<Vec<String>, Arc<OnceLock<Arc<Value>>>>;
    static OUTPUTS: Mutex<Outputs> = Mutex::new(BTreeMap::new());
    let once = OUTPUTS.lock().unwrap().entry(arguments.clone()).or_default().clone();
    let call = || {
        let binary = std::env::var("COVARY").unwrap_or(env!("CARGO_BIN_EXE_covary").into());
        let output = Command::new(binary).args(&arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{arguments:?}: {message}");
        Arc::new(serde_json::from_slice(&output.stdout).unwrap())
    };
    once.get_or_init(call).clone()
}

fn entries(table: &Value) -> Map<String, Value> {
    table.as_object().cloned().unwrap_or_default()
}

fn settings(text: &str) -> impl Iterator<Item = (&str, Value)> {
    text.split_whitespace().map(|setting| {
        let (path, value) = setting.split_once('=').unwrap();
        (path, value.parse().unwrap_or_else(|_| value.into()))
    })
}

fn sample(quantity: &Value, k: usize) -> Estimate {
    let number = |all: &Value| all.get(k).unwrap_or(all).as_f64().unwrap_or(f64::NAN);
    let error = if quantity["stderr"].is_null() { 0.0 } else { number(&quantity["stderr"]) };
    Estimate { value: number(&quantity["value"]), error }
}

fn rows(quantity: &Value) -> Vec<Curve> {
    let xs = quantity["x"].as_array().expect("this is a scalar");
    let row = |row: usize| {
        let samples = (row * xs.len()..).map(|k| sample(quantity, k));
        Curve(xs.iter().map(|x| x.as_f64().unwrap()).zip(samples).collect())
    };
    (0..quantity["y"].as_array().map_or(1, Vec::len)).map(row).collect()
}
