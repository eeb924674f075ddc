//! Two signals, each the sum of a rhythm, a shared noise and one of its own.

use crate::experiment::Sketch;

pub fn sketch() -> Sketch {
    Sketch::pair("signal")
        .private("own", &|_| true)
        .shared("shared", &|_| true)
        .shared("rhythm", &|_| true)
}
