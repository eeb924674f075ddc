//! The stationary state: the rate, the drive that holds it, and the gain of each synapse.

use super::super::Parameters;
use crate::experiment::Error;
use crate::neurons::diffusion::{self, Neuron, Response};

#[derive(Clone, Copy, Debug)]
pub struct WorkingPoint {
    pub response: Response,
    /// The rates [ν_e, ν_i] of each neuron's Poisson drive.
    pub drive: [f64; 2],
    /// The effective weights [w_e, w_i], after any override.
    pub effective: [f64; 2],
    /// L = K_e w_e + K_i w_i.
    pub feedback: f64,
    /// q_a = K_a w_a / N_a.
    pub q: [f64; 2],
    /// S = Σ N_a q_a².
    pub shared: f64,
}

fn sum(term: impl Fn(usize) -> f64) -> f64 {
    term(0) + term(1)
}

impl WorkingPoint {
    pub fn new(p: &Parameters) -> Self {
        let (n, k, j) = (p.sizes().map(f64::from), p.indegrees().map(f64::from), p.weights());
        let neuron = Neuron {
            tau_m: p.tau_m_ms,
            refractory: p.refractory_ms,
            threshold: p.threshold_mv,
            reset: p.reset_mv,
        };
        let shift = diffusion::shift(p.tau_m_ms, p.tau_s_ms);
        let response = neuron.response(p.input_mean_mv, p.input_sigma_mv, shift);

        // (E.1), with 1 + g where the paper prints 1 + g².
        let (g, j_x, tau) = (p.relative_inhibition, p.external_weight_mv, p.tau_m_ms);
        let mean = (p.input_mean_mv / tau - response.rate * sum(|a| k[a] * j[a])) / j_x;
        let noise = p.input_sigma_mv * p.input_sigma_mv / tau;
        let spread = (noise - response.rate * sum(|a| k[a] * j[a] * j[a])) / (j_x * j_x);
        let inhibition = (spread - mean) / (g * (1.0 + g));

        let natural = sum(|a| k[a] * response.gain(j[a]));
        let feedback = p.feedback_override.unwrap_or(natural);
        let scale = if feedback == natural { 1.0 } else { feedback / natural };
        let effective = j.map(|weight| scale * response.gain(weight));
        let q = [0, 1].map(|a| k[a] * effective[a] / n[a]);
        let drive = [mean + g * inhibition, inhibition];
        Self { response, drive, effective, feedback, q, shared: sum(|a| n[a] * q[a] * q[a]) }
    }

    fn is_reachable(&self) -> bool {
        self.drive.iter().all(|&rate| rate >= 0.0)
    }

    pub fn check(&self, p: &Parameters) -> Result<(), Error> {
        if !self.is_reachable() {
            // More noise also raises the rate, so the least that works has to be searched for.
            let works = |&input_sigma_mv: &f64| {
                Self::new(&Parameters { input_sigma_mv, ..p.clone() }).is_reachable()
            };
            let least = (1..=1000)
                .map(|tenths| f64::from(tenths) / 10.0)
                .filter(|&sigma| sigma > p.input_sigma_mv)
                .find(works);
            let message = format!(
                "{} mV is an unreachable working point, as the network and its drive make more \
                 noise than that; {}lower weight_mv, relative_inhibition or external_weight_mv",
                p.input_sigma_mv,
                least.map_or_else(String::new, |least| format!("give at least {least} mV, or "))
            );
            return Err(Error::new("input_sigma_mv", message));
        }
        if let Some(wanted) = p.feedback_override.filter(|_| !self.shared.is_finite()) {
            let message = format!(
                "{wanted} cannot be reached, as this network has no feedback to scale; give null"
            );
            return Err(Error::new("feedback_override", message));
        }
        Ok(())
    }
}
