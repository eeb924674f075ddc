//! An experiment as it is shown: the lesson that frames it, and the figures of its run.

use serde::Serialize;

use crate::experiment::parameters::Spec;
use crate::experiment::parameters::path;
use crate::experiment::run::report;
pub use crate::experiment::run::schedule::Progress;
use crate::experiment::{Equation, Experiment, Paper, Quantities, Run, Scenario, Step, overview};
use crate::plot::Figure;

/// What stays the same while an experiment runs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Lesson {
    /// `None` for an experiment of the user's own.
    pub id: Option<&'static str>,
    pub model: &'static str,
    pub paper: Paper,
    pub question: &'static str,
    pub source: &'static str,
    pub text: &'static str,
    pub equations: Vec<Equation>,
    pub controls: Vec<Control>,
    pub steps: Vec<Step>,
    pub longer: Option<Step>,
}

/// A parameter, or an entry of one, that deserves a place up front.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Control {
    pub path: &'static str,
    pub spec: Spec,
    /// Which entry of a list it is, as in "1 → 3"; empty if that goes without saying.
    pub entry: String,
}

/// What changes while it runs.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    pub figures: Vec<Figure>,
    pub readouts: Vec<Readout>,
    pub notes: Vec<String>,
    pub offers: Vec<Step>,
    pub progress: Progress,
}

/// One row of the table of theory beside simulation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    pub name: String,
    pub label: String,
    pub unit: String,
    /// Rounded for reading; `None` where that side does not give the quantity.
    pub theory: Option<String>,
    pub simulation: Option<String>,
    /// Why a value is undefined.
    pub reason: Option<String>,
}

impl Readout {
    pub fn new(name: &str, theory: &Quantities, simulation: &Quantities) -> Option<Self> {
        let sides = [theory.get(name), simulation.get(name)];
        let any = sides.iter().flatten().next().filter(|quantity| quantity.x.is_none())?;
        let [theory, simulation] = sides.map(|side| {
            side.map(|q| q.read(None))
                .map(|(value, error)| crate::text::format::measured(value, error))
        });
        let reason = sides.iter().flatten().find_map(|quantity| quantity.reason.clone());
        let (label, unit) = (any.label.clone(), any.unit.clone());
        Some(Self { name: name.into(), label, unit, theory, simulation, reason })
    }
}

impl Experiment {
    /// The scenario that the experiment names, if it still sweeps what that scenario sweeps.
    pub(crate) fn own_scenario(&self) -> Option<&'static Scenario> {
        self.scenario.filter(|scenario| self.sweeps_like(scenario))
    }

    fn sweeps_like(&self, scenario: &Scenario) -> bool {
        let axes = scenario.sweep.as_array().into_iter().flatten().filter_map(|a| a.as_object());
        let paths: Vec<Vec<&str>> = axes.map(|a| a.keys().map(String::as_str).collect()).collect();
        paths == self.sweep.paths()
    }

    /// The sweep point that its scenario would have a reader watch.
    pub(crate) fn showcase(&self) -> Option<u32> {
        self.sweep.point(self.own_scenario()?.showcase).map(|point| point as u32)
    }

    /// The scenario whose controls and figures present the experiment.
    pub(crate) fn presenter(&self) -> &'static Scenario {
        self.own_scenario().unwrap_or(&self.info().scenarios[0])
    }

    pub(crate) fn lesson(&self) -> Lesson {
        let (info, own, presenter) = (self.info(), self.own_scenario(), self.presenter());
        let control = |&path: &&'static str| {
            path::get(&self.parameters, path)?;
            let spec = path::spec(&info.parameters, path).ok()?;
            Some(Control { path, spec, entry: self.entry(path) })
        };
        Lesson {
            id: own.map(|scenario| scenario.id),
            model: info.id,
            paper: info.paper,
            question: own.map_or(info.title, |scenario| scenario.question),
            source: own.map_or("", |scenario| scenario.source),
            text: own.map_or("", |scenario| scenario.text),
            equations: presenter.equations.clone(),
            controls: presenter.sliders.iter().filter_map(control).collect(),
            steps: own.map(|scenario| scenario.steps.clone()).unwrap_or_default(),
            longer: own.and_then(|scenario| scenario.longer.clone()),
        }
    }
}

impl Run {
    pub fn view(&mut self) -> View {
        let (experiment, progress) = (self.experiment.clone(), self.progress());
        let (scenario, results) = (experiment.presenter(), self.results());
        let (figures, offers) = if experiment.sweeps_like(scenario) {
            ((scenario.figures)(results), (scenario.offers)(results))
        } else {
            (overview::figures(&experiment, results, scenario.readouts), Vec::new())
        };
        let only = Some(results.point()).filter(|_| experiment.sweep.is_empty());
        let readout = |name: &&str| Readout::new(name, &only?.theory, &only?.simulation);
        let mut readouts: Vec<_> = scenario.readouts.iter().filter_map(readout).collect();
        if readouts.is_empty() {
            // The user has renamed what the scenario's quantities are named after.
            let simulated = only.iter().flat_map(|point| point.simulation.quantities.keys());
            readouts.extend(
                simulated.filter_map(|name| readout(&name.as_str())).take(scenario.readouts.len()),
            );
        }
        let moot = experiment.own_scenario().map_or(&[][..], |scenario| scenario.moot_notes);
        View {
            figures,
            readouts,
            notes: report::notes(&experiment, &results.grid, moot),
            offers,
            progress,
        }
    }
}
