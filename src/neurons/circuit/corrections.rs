//! Step 5: the input is neither white nor Gaussian.
//!
//! γ is its excess power, as the neuron weighs it. ζ and λ give a Gaussian neuron the rate that the
//! skew gives, and the slope that it gives far below threshold. With b_m = ⟨χ_m(0)⟩/⟨χ_1(0)⟩:
//!
//! ```text
//! γ = min(κ_2, ∫ ⟨|χ_1|²⟩ (Σ_b P_ab D_b + (H C Hᴴ)_aa + X − κ_2) df / ∫ ⟨|χ_1|²⟩ df)
//! ζ = (4/3) b_2 κ_3        λ = τ_m (b_3 κ_3 − b_2 ζ)
//! ```

use super::ensemble::Ensemble;
use super::frequencies;
use super::input::Input;
use super::spectra::Spectra;

/// The most that |ζ|/κ_2 may be. Far below threshold the expansion in κ_3 diverges, and without this
/// bound a population that inhibition has all but silenced never settles.
pub const MAX_SKEW: f64 = 0.3;

/// γ of population a, with or without the term H C Hᴴ.
pub fn colour(
    input: &Input,
    ensemble: &Ensemble,
    spectra: &Spectra,
    a: usize,
    shared: bool,
) -> f64 {
    let (mut excess, mut total) = (0.0, 0.0);
    for ((line, gain), df) in
        spectra.lines.iter().zip(&ensemble.power_gain).zip(frequencies::widths())
    {
        let power = line.private_input[a] + if shared { line.shared_input[a] } else { 0.0 };
        excess += gain * (power + input.external - input.kappa_2) * df;
        total += gain * df;
    }
    if total > 0.0 { (excess / total).min(input.kappa_2) } else { 0.0 }
}

/// ζ and λ.
pub fn skew(input: &Input, ensemble: &Ensemble, tau_m: f64) -> (f64, f64) {
    if ensemble.is_silent() {
        return (0.0, 0.0);
    }
    let [_, b_2, b_3] = ensemble.static_chi.map(|chi| chi / ensemble.static_chi[0]);
    let excess = (4.0 / 3.0 * b_2 * input.kappa_3).abs() / (MAX_SKEW * input.kappa_2);
    let kappa_3 = input.kappa_3 / excess.max(1.0);
    let zeta = 4.0 / 3.0 * b_2 * kappa_3;
    (zeta, tau_m * (b_3 * kappa_3 - b_2 * zeta))
}
