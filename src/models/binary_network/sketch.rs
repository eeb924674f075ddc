//! The populations and their couplings. Neither noise nor drive reaches an external one.

use super::Parameters;
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let names: Vec<&str> = p.populations.iter().map(String::as_str).collect();
    Sketch::populations(&names, &|to, from| p.coupling(to, from))
        .private("noise", &|a| !p.external[a] && p.sigma_noise[a] > 0.0)
        .shared("sine wave", &|a| !p.external[a] && p.drive_amplitude > 0.0)
}
