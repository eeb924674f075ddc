//! What a model provides. Everything else, from links to error bars, comes from the frame.

use std::ops::Range;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::figure_kind::FigureKind;
use super::sketch::Sketch;
use crate::experiment::error::Error;
use crate::experiment::parameters::validate::typed;
use crate::experiment::parameters::{Editor, Spec, Values};
use crate::experiment::results::declaration::QuantitySpec;
use crate::experiment::results::quantities::{NoteId, Quantities};
use crate::experiment::results::sums::{Sums, Tally};
use crate::numerics::random::Stream;
use crate::plot::Figure;

/// Every model there is.
pub type Catalogue = &'static [&'static dyn AnyModel];

/// The name for a part of the slow theory that replaces rough values of the quick one. Every run
/// computes it, whatever its lesson shows.
pub const ESSENTIAL_PART: &str = "essential";

/// A model's theory and simulation, as functions of its checked parameters.
pub trait Model: Sync {
    /// Declared with `parameters!`.
    type Parameters: DeserializeOwned + Send + Sync;

    /// Built once; see [`AnyModel::info`].
    fn describe() -> ModelInfo;

    /// Refuses values that are each in range but do not fit together.
    fn check(p: &Self::Parameters) -> Result<(), Error>;

    /// All that its theory or its simulation can give: what `quantities!` declared, with each
    /// family replaced by its members.
    fn quantities(p: &Self::Parameters) -> Vec<QuantitySpec>;

    /// Its circuit, for the diagram beside the sliders.
    fn sketch(_p: &Self::Parameters) -> Sketch {
        Sketch::default()
    }

    /// The theory that can follow a slider: a few milliseconds at most.
    fn theory(p: &Self::Parameters) -> Quantities;

    /// Whether its units are spike trains, so that a quantity which recordings have too is the
    /// same measurement. Only then is its theory drawn over a user's spikes.
    fn has_spike_trains() -> bool {
        false
    }

    /// Names the parts of the theory that are too slow for that.
    fn slow_parts(_p: &Self::Parameters) -> Vec<&'static str> {
        Vec::new()
    }

    /// One of those parts. It runs in a worker of its own.
    fn slow_theory(_p: &Self::Parameters, _part: &str) -> Quantities {
        Quantities::default()
    }

    /// Sizes up the simulation without allocating it, and refuses what only a simulation cannot do.
    fn workload(p: &Self::Parameters) -> Result<Workload, Error>;

    /// Returns quickly: long set-up, such as wiring, belongs in [`Job::advance`].
    fn start(p: &Self::Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error>;

    /// Turns one trial's sums into what is added across trials. Override it where an estimator is
    /// formed per trial and then averaged.
    fn summarise(_p: &Self::Parameters, trial: Sums) -> Sums {
        trial
    }

    /// The simulated quantities from summed summaries. The frame calls it again on resampled sums
    /// to find the standard errors, so it must be quick and always give arrays of the same length.
    fn estimate(p: &Self::Parameters, sums: &Sums) -> Quantities;
}

/// All that is known of a model without running it.
pub struct ModelInfo {
    pub id: &'static str,
    pub title: &'static str,
    pub paper: Paper,
    /// Raised whenever the same seed would give other numbers.
    pub engine: u32,
    pub parameters: Vec<Spec>,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub editors: Vec<Editor>,
    pub figures: &'static [&'static FigureKind],
    /// The ids of the figures that [`Job::live`] gives.
    pub live_figures: &'static [&'static str],
    /// Declared with `notes!`.
    pub notes: &'static [NoteId],
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Paper {
    pub authors: &'static str,
    pub title: &'static str,
    pub url: &'static str,
}

/// The size of the simulation at one sweep point.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    pub trials: u32,
    /// Trials that one job runs side by side, as in SIMD lanes. It must not depend on the machine.
    pub trials_per_job: u32,
    /// The memory that one job needs.
    pub bytes: f64,
    /// The parameter to lower if that is too much.
    pub size_field: &'static str,
    /// The measured length of one trial, in `span_unit`: "s" for biological time.
    pub span: f64,
    pub span_unit: &'static str,
    /// Roughly the processor seconds of one trial; it weights the progress bar.
    pub cost: f64,
}

/// Which trials a job runs.
#[derive(Clone, Debug)]
pub struct JobPlan {
    pub seed: u64,
    pub point: u32,
    pub trials: Range<u32>,
    /// The equal time blocks to tally each trial in: one, unless there is just one trial.
    pub blocks: usize,
}

impl JobPlan {
    /// The time blocks of each trial, in a run of this many. A single trial's error bars need them.
    pub fn blocks_of(trials: u32) -> usize {
        if trials == 1 { 20 } else { 1 }
    }

    /// The random stream of one trial. Each `purpose` is independent of the others.
    pub fn stream(&self, trial: u32, purpose: u32) -> Stream {
        Stream::new(self.seed, [self.point, trial, purpose])
    }
}

/// A simulation under way. Its memory does not grow with simulated time, and neither watching it
/// nor recording its spikes changes a result.
pub trait Job {
    /// Works for a few milliseconds. The slices must not depend on a clock.
    fn advance(&mut self, spikes: &mut SpikeSink);

    /// Offers it this many threads from the next slice on. Its results must not depend on them.
    #[cfg(not(target_arch = "wasm32"))]
    fn use_threads(&mut self, _threads: usize) {}

    /// From 0 to exactly 1, when the job is finished.
    fn progress(&self) -> f64;

    /// The sums so far, one tally for each trial of the plan.
    fn tallies(&self) -> Vec<Tally>;

    /// The recent past of the first trial: a raster, rates or potentials. Always the same figures.
    fn live(&self) -> Vec<Figure>;
}

/// Takes the spikes of a job's first trial, if anyone wants them.
#[derive(Debug, Default)]
pub struct SpikeSink(Option<Vec<(u32, f64)>>);

impl SpikeSink {
    pub fn recording() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn is_recording(&self) -> bool {
        self.0.is_some()
    }

    /// A spike of `unit`, numbered from 1, at a time counted from the end of the warm-up.
    pub fn push(&mut self, unit: u32, time_ms: f64) {
        if let Some(spikes) = &mut self.0 {
            spikes.push((unit, time_ms));
        }
    }

    pub fn drain(&mut self) -> Vec<(u32, f64)> {
        self.0.as_mut().map(std::mem::take).unwrap_or_default()
    }
}

/// A [`Model`] behind untyped values, as the catalogue holds it.
pub trait AnyModel: Sync {
    fn info(&self) -> &'static ModelInfo;

    /// Checks the values together, and binds the model to them.
    fn bind(&self, values: &Values) -> Result<Box<dyn Bound>, Error>;
}

/// A model at one point. The methods are those of [`Model`].
pub trait Bound: Send + Sync {
    fn quantities(&self) -> Vec<QuantitySpec>;
    fn sketch(&self) -> Sketch;
    fn theory(&self) -> Quantities;
    fn has_spike_trains(&self) -> bool;
    fn slow_parts(&self) -> Vec<&'static str>;
    fn slow_theory(&self, part: &str) -> Quantities;
    fn workload(&self) -> Result<Workload, Error>;
    fn start(&self, plan: &JobPlan) -> Result<Box<dyn Job>, Error>;
    fn summarise(&self, trial: Sums) -> Sums;
    fn estimate(&self, sums: &Sums) -> Quantities;
}

impl<M: Model + 'static> AnyModel for M {
    fn info(&self) -> &'static ModelInfo {
        use std::any::TypeId;
        use std::sync::{Mutex, PoisonError};
        // A static inside a generic function is shared by all its instances, hence the key.
        static KNOWN: Mutex<Vec<(TypeId, &ModelInfo)>> = Mutex::new(Vec::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, info)) = known.iter().find(|(id, _)| *id == TypeId::of::<M>()) {
            return info;
        }
        let info = Box::leak(Box::new(M::describe()));
        known.push((TypeId::of::<M>(), info));
        info
    }

    fn bind(&self, values: &Values) -> Result<Box<dyn Bound>, Error> {
        let parameters = typed(values)?;
        M::check(&parameters)?;
        Ok(Box::new(At::<M>(parameters)))
    }
}

struct At<M: Model>(M::Parameters);

impl<M: Model> Bound for At<M> {
    fn quantities(&self) -> Vec<QuantitySpec> {
        M::quantities(&self.0)
    }

    fn sketch(&self) -> Sketch {
        M::sketch(&self.0)
    }

    fn theory(&self) -> Quantities {
        M::theory(&self.0)
    }

    fn has_spike_trains(&self) -> bool {
        M::has_spike_trains()
    }

    fn slow_parts(&self) -> Vec<&'static str> {
        M::slow_parts(&self.0)
    }

    fn slow_theory(&self, part: &str) -> Quantities {
        M::slow_theory(&self.0, part)
    }

    fn workload(&self) -> Result<Workload, Error> {
        M::workload(&self.0)
    }

    fn start(&self, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        M::start(&self.0, plan)
    }

    fn summarise(&self, trial: Sums) -> Sums {
        M::summarise(&self.0, trial)
    }

    fn estimate(&self, sums: &Sums) -> Quantities {
        M::estimate(&self.0, sums)
    }
}
