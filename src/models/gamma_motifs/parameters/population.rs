//! What a regime may change. Suffixes name the target first: `ei` is onto E from I.

use crate::experiment::parameters::{Spec, integer, number, parameters};

fn indegree(default: f64, max: f64) -> Spec {
    number(default, 0.0..=10_000.0).slider(0.0..=max, 1.0)
}

fn scatter(default: f64, max: f64) -> Spec {
    number(default, 0.0..=1000.0)
        .slider(0.0..=max, 0.5)
        .help("How much this number of inputs varies between cells: the standard deviation of a Gaussian, which is then cut off one standard deviation from its mean.")
}

fn weight(default: f64, max: f64) -> Spec {
    number(default, 0.0..=1.0).slider(0.001..=max, 0.0005)
}

parameters! {
    "Drive" {
        drive: f64 = number(2.25, 0.0..=20.0)
            .label("Drive", "c").slider(1.0..=4.0, 0.05)
            .help("Strength of the stimulus; 1 is the background state.");
        background_e_hz: f64 = number(288.0, 0.0..=10_000.0)
            .label("Background to E", "").unit("Hz").slider(100.0..=600.0, 1.0)
            .help("Poisson input to an excitatory cell. It is multiplied by the drive c.");
        background_i_hz: f64 = number(972.0, 0.0..=10_000.0)
            .label("Background to I", "").unit("Hz").slider(400.0..=2000.0, 1.0)
            .help("Poisson input to an inhibitory cell. It is multiplied by (c + 1)/2, where c is the drive.");
        ambient_hz: f64 = number(433.0, 0.0..=10_000.0)
            .label("Ambient input", "").unit("Hz").slider(0.0..=1000.0, 1.0)
            .help("Weak Poisson input to every cell, whatever the drive.");
        weight_ambient: f64 = weight(0.003, 0.01)
            .label("Ambient weight", "S_{amb}")
            .help("Strength of one ambient input.");
        nominal_rate_hz: f64 = number(15.0, 0.1..=500.0)
            .label("Nominal rate", "r").unit("Hz").slider(8.0..=30.0, 0.5)
            .help("The excitatory rate that is assumed when a connectivity is turned into inputs.");
    }
    "Synapses" {
        weight_ee: f64 = weight(0.0255, 0.04)
            .label("Weight onto E from E", "S_{EE}")
            .help("The strength of one such input: its conductance, summed over time. The drive has this weight too.");
        weight_ei: f64 = weight(0.054, 0.1)
            .label("Weight onto E from I", "S_{EI}")
            .help("The strength of one such input: its conductance, summed over time.");
        weight_ie: f64 = weight(0.0095, 0.02)
            .label("Weight onto I from E", "S_{IE}")
            .help("The strength of one such input: its conductance, summed over time. The drive has this weight too.");
        weight_ii: f64 = weight(0.0275, 0.06)
            .label("Weight onto I from I", "S_{II}")
            .help("The strength of one such input: its conductance, summed over time.");
        release_probability: f64 = number(0.5, 0.001..=1.0)
            .label("Release probability", "q").slider(0.2..=1.0, 0.05)
            .help("The chance that a synapse passes a spike on. The Poisson drive never fails.");
        tau_e_ms: f64 = number(2.0, 0.1..=100.0)
            .label("Decay of excitation", "τ_{E}").unit("ms").slider(1.0..=5.0, 0.1)
            .help("How slowly the excitatory conductance decays.");
        tau_i_ms: f64 = number(4.0, 0.1..=100.0)
            .label("Decay of inhibition", "τ_{I}").unit("ms").slider(2.0..=6.0, 0.1)
            .help("How slowly the inhibitory conductance decays.");
        delay_ms: f64 = number(1.0, 0.0..=20.0)
            .label("Delay", "").unit("ms").slider(0.1..=3.0, 0.1)
            .help("Delay of every local synapse but those between excitatory cells.");
        delay_ee_min_ms: f64 = number(1.0, 0.0..=20.0)
            .label("Shortest E to E delay", "").unit("ms").slider(0.4..=2.3, 0.1)
            .help("Each synapse between excitatory cells has its own delay, drawn evenly from a range.");
        delay_ee_max_ms: f64 = number(2.3, 0.0..=20.0)
            .label("Longest E to E delay", "").unit("ms").slider(1.0..=4.0, 0.1)
            .help("The longest delay that a synapse between excitatory cells can draw.");
        edge_delay_scale: f64 = number(1.0, 0.0..=10.0)
            .label("Edge delay scale", "s").slider(0.3..=2.0, 0.05)
            .help("Multiplies the transmission time of each edge, and its delay onto excitatory cells.");
    }
    "Local wiring" {
        n_excitatory: u32 = integer(300, 1..=10_000)
            .label("Excitatory cells", "N_{E}").slider(280.0..=1000.0, 10.0)
            .help("Excitatory cells in a population.");
        n_inhibitory: u32 = integer(100, 1..=10_000)
            .label("Inhibitory cells", "N_{I}").slider(60.0..=400.0, 10.0)
            .help("Inhibitory cells in a population.");
        indegree_ee: f64 = indegree(80.0, 120.0)
            .label("Inputs to E from E", "K_{EE}")
            .help("Mean number of local excitatory inputs to an excitatory cell.");
        indegree_ei: f64 = indegree(50.0, 90.0)
            .label("Inputs to E from I", "K_{EI}")
            .help("Mean number of inhibitory inputs to an excitatory cell.");
        indegree_ie: f64 = indegree(240.0, 260.0)
            .label("Inputs to I from E", "K_{IE}")
            .help("Mean number of local excitatory inputs to an inhibitory cell.");
        indegree_ii: f64 = indegree(50.0, 90.0)
            .label("Inputs to I from I", "K_{II}")
            .help("Mean number of inhibitory inputs to an inhibitory cell.");
        indegree_sd_ee: f64 = scatter(15.0, 40.0).label("Scatter of E from E", "σ_{EE}");
        indegree_sd_ei: f64 = scatter(7.5, 25.0).label("Scatter of E from I", "σ_{EI}");
        indegree_sd_ie: f64 = scatter(37.5, 60.0).label("Scatter of I from E", "σ_{IE}");
        indegree_sd_ii: f64 = scatter(7.5, 25.0).label("Scatter of I from I", "σ_{II}");
    }
    "Cell" {
        tau_m_ms: f64 = number(20.0, 1.0..=200.0)
            .label("Membrane time constant", "τ_{m}").unit("ms").slider(10.0..=40.0, 1.0)
            .help("How slowly the potential leaks away.");
        refractory_ms: f64 = number(2.0, 0.0..=50.0)
            .label("Refractory time", "τ_{r}").unit("ms").slider(0.5..=5.0, 0.1)
            .help("How long the potential is held at 0 after a spike.");
        reversal_e: f64 = number(14.0 / 3.0, 0.0..=20.0)
            .label("Excitatory reversal", "V_{E}")
            .help("Where excitation pulls the potential. Rest is 0 and the threshold is 1.");
        reversal_i: f64 = number(-2.0 / 3.0, -20.0..=1.0)
            .label("Inhibitory reversal", "V_{I}")
            .help("Where inhibition pulls the potential.");
    }
}

/// The distribution of an in-degree: normal, cut off at one standard deviation, and rounded.
#[derive(Clone, Copy, Debug)]
pub struct Indegree {
    pub mean: f64,
    pub sd: f64,
}

impl Indegree {
    /// The in-degree that lies `z` standard deviations from the mean; never below zero.
    pub fn at(&self, z: f64) -> u32 {
        (self.mean + self.sd * z).round() as u32
    }

    /// The largest that can be drawn. Draws stay just inside the cut-off.
    pub fn max(&self) -> u32 {
        self.at(1.0 - 1e-9)
    }
}

/// Tables are indexed `[target][source]`.
impl Parameters {
    pub fn sizes(&self) -> [u32; 2] {
        [self.n_excitatory, self.n_inhibitory]
    }

    pub fn weights(&self) -> [[f64; 2]; 2] {
        [[self.weight_ee, self.weight_ei], [self.weight_ie, self.weight_ii]]
    }

    pub fn indegrees(&self) -> [[Indegree; 2]; 2] {
        [
            [(self.indegree_ee, self.indegree_sd_ee), (self.indegree_ei, self.indegree_sd_ei)],
            [(self.indegree_ie, self.indegree_sd_ie), (self.indegree_ii, self.indegree_sd_ii)],
        ]
        .map(|row| row.map(|(mean, sd)| Indegree { mean, sd }))
    }

    /// λ_E and λ_I, before any edge has taken its share.
    pub fn drive_hz(&self) -> [f64; 2] {
        [self.drive * self.background_e_hz, 0.5 * (self.drive + 1.0) * self.background_i_hz]
    }
}
