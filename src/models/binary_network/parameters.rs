//! The parameters, and the rules that tie them together.

use serde_json::json;

use crate::experiment::Error;
use crate::experiment::parameters::{
    Kind, Spec, choice, flag, integer, number, parameters, run_length,
};

/// The theory solves for every pair at once, at a cost that grows as the sixth power of this.
pub const MAX_POPULATIONS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Theory {
    Linear,
    Moments,
}

fn each(kind: Kind) -> Kind {
    kind.list(1..=MAX_POPULATIONS)
}

parameters! {
    "Populations" {
        populations: Vec<String> = Spec::new(json!(["e", "i"]), each(Kind::Text { longest: 24 }))
            .label("Populations", "")
            .help("A name for each population. Quantities are named after them.");
        sizes: Vec<u32> = Spec::new(json!([1691, 230]), each(Kind::integer(1..=10_000_000)))
            .label("Neurons", "N").log_slider(100.0..=5000.0, 1.0)
            .help("Size of each population.");
        external: Vec<bool> = Spec::new(json!([false, false]), each(Kind::Flag))
            .label("External", "")
            .help("An external population flips at random, with no inputs and no drive.");
        target_activities: Vec<f64> = Spec::new(json!([0.045, 0.27]), each(Kind::number(1e-6..=0.999_999)))
            .label("Activity", "m").slider(0.005..=0.95, 0.005)
            .help("Fraction of neurons that are active without the drive. The thresholds are set to give it.");
        sigma_noise: Vec<f64> = Spec::new(json!([10, 10]), each(Kind::number(0.0..=1e4)))
            .label("Noise", "σ_{noise}").log_slider(3.0..=40.0, 0.01)
            .help("Standard deviation of the private noise in each neuron's input.");
        connection_probabilities: Vec<Vec<f64>> =
            Spec::new(json!([[0.168, 0.5], [0.327, 0.36]]), each(each(Kind::number(0.0..=1.0))))
            .label("Connectivity", "p").slider(0.0..=0.5, 0.001)
            .help("Each neuron of a row's population receives input from exactly this fraction of a column's.");
        weights: Vec<Vec<f64>> =
            Spec::new(json!([[0.37, -0.52], [0.82, -0.54]]), each(each(Kind::number(-1e3..=1e3))))
            .label("Weight", "J").slider(-1.0..=1.0, 0.01)
            .help("Input to a neuron of a row's population from an active neuron of a column's.");
    }
    "Neuron and drive" {
        tau_ms: f64 = number(2.5, 0.01..=1000.0)
            .label("Update interval", "τ").unit("ms").slider(1.0..=20.0, 0.5)
            .help("Mean time between two updates of a neuron.");
        drive_amplitude: f64 = number(1.0, 0.0..=1e4)
            .label("Drive", "h").slider(0.0..=12.0, 0.1)
            .help("Amplitude of the sine wave that is added to the input of every local neuron.");
        drive_frequency_hz: f64 = number(80.0, 0.001..=100_000.0)
            .label("Frequency", "f").unit("Hz").log_slider(5.0..=1000.0, 1.0)
            .help("Frequency of the drive.");
    }
    "Theory" {
        theory: Theory = choice(&["linear", "moments"]).theory_only().label("Theory", "")
            .help("Which theory is tabulated beside the simulation. Figures show both.");
    }
    "Run" {
        phase_bins: u32 = integer(25, 5..=500)
            .label("Phases", "B").slider(5.0..=100.0, 1.0)
            .help("Snapshots of the network in each cycle of the drive.");
        record_plane: bool = flag(false).label("Record the plane", "")
            .help("Also records the joint density and a path of the first two populations' activities.");
        record_input: bool = flag(false).label("Record the input", "")
            .help("Also finds the distribution of the summed input to the first population.");
        duration_s: f64 = run_length::duration_s(10.0, 0.001).log_slider(1.0..=2000.0, 1.0)
            .help("Measured time of each trial, rounded down to whole cycles.");
        warmup_s: f64 = run_length::warmup_s(0.1)
            .help("Time that is simulated first and not measured, rounded up to whole cycles.");
        trials: u32 = run_length::trials(1);
    }
}

impl Parameters {
    /// The number of populations.
    pub fn count(&self) -> usize {
        self.populations.len()
    }

    /// The populations that are not external.
    pub fn locals(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.count()).filter(|&a| !self.external[a])
    }

    pub fn size(&self, a: usize) -> f64 {
        self.sizes[a].into()
    }

    /// The neurons of all populations.
    pub fn neurons(&self) -> f64 {
        (0..self.count()).map(|a| self.size(a)).sum()
    }

    /// K_ab: the inputs that a neuron of `a` has from `b`.
    pub fn indegree(&self, a: usize, b: usize) -> u32 {
        let inputs = self.connection_probabilities[a][b] * self.size(b);
        if self.external[a] { 0 } else { (inputs + 0.5) as u32 }
    }

    /// T_ab = K_ab J_ab.
    pub fn coupling(&self, a: usize, b: usize) -> f64 {
        f64::from(self.indegree(a, b)) * self.weights[a][b]
    }

    /// Σ K J² m(1 − m): the variance of the input to `a`, if its sources were independent.
    pub fn network_variance(&self, a: usize, m: &[f64]) -> f64 {
        let term = |b: usize| self.coupling(a, b) * self.weights[a][b] * m[b] * (1.0 - m[b]);
        (0..self.count()).map(term).sum()
    }

    /// D = m(1 − m)/N: the variance of the activity of `a`, if its neurons were independent.
    pub fn own_variance(&self, a: usize, m: f64) -> f64 {
        m * (1.0 - m) / self.size(a)
    }

    /// ωτ.
    pub fn omega_tau(&self) -> f64 {
        std::f64::consts::TAU * self.drive_frequency_hz * self.tau_ms / 1e3
    }

    pub fn check(&self) -> Result<(), Error> {
        self.check_lengths()?;
        for (a, b) in self.locals().flat_map(|a| (0..self.count()).map(move |b| (a, b))) {
            let (inputs, pool) = (self.indegree(a, b), self.sizes[b] - u32::from(a == b));
            if inputs > pool {
                let message = format!(
                    "{} asks for an in-degree of {inputs} from a pool of {pool} other neurons; give at most {}",
                    self.connection_probabilities[a][b],
                    f64::from(pool) / self.size(b)
                );
                return Err(Error::new(format!("connection_probabilities[{a}][{b}]"), message));
            }
        }
        Ok(())
    }

    fn check_lengths(&self) -> Result<(), Error> {
        let one_each = |field: &str, length: usize| {
            let count = self.count();
            let entries = if length == 1 { "entry" } else { "entries" };
            let message =
                || format!("has {length} {entries}; give {count}, one for each population");
            if length == count { Ok(()) } else { Err(Error::new(field, message())) }
        };
        one_each("sizes", self.sizes.len())?;
        one_each("external", self.external.len())?;
        one_each("target_activities", self.target_activities.len())?;
        one_each("sigma_noise", self.sigma_noise.len())?;
        for (field, matrix) in [
            ("connection_probabilities", &self.connection_probabilities),
            ("weights", &self.weights),
        ] {
            one_each(field, matrix.len())?;
            for (a, row) in matrix.iter().enumerate() {
                one_each(&format!("{field}[{a}]"), row.len())?;
            }
        }
        Ok(())
    }
}
