//! The claims, in a file for each paper. A statement says what the paper's text says, and no more.

mod barreiro;
mod helias;
mod kuehn;
mod saraf;
mod schultze_kraft;

use std::sync::LazyLock;

use super::claim::Claim;

pub fn claims() -> &'static [Claim] {
    static CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
        let papers = [
            helias::claims,
            kuehn::claims,
            schultze_kraft::claims,
            barreiro::claims,
            saraf::claims,
        ];
        papers.into_iter().flat_map(|claims| claims()).collect()
    });
    &CLAIMS
}
