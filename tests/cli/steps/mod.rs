//! What each step of each built-in lesson says will happen does happen.
//!
//! A model's file has one function for each lesson, named after it:
//!
//! ```ignore
//! lessons!(gamma_response);
//!
//! fn gamma_response(lesson: &Lesson) {
//!     // The start, then each step in the order of the file. Nothing runs until it is read.
//!     let [before, cut, slow] = lesson.runs("trials=8 duration_s=3");
//!     cut.says("the correlation falls").below(cut.sim(PEAK), before.sim(PEAK));
//!     slow.says("moves by 4 ms").is(slow.sim(LAG) - before.sim(LAG));
//! }
//! ```
//!
//! The words must be the outcome's own, and every number and direction of an outcome must lie
//! within words that are checked. [`claim`] has the rules. With `--nocapture` each check prints
//! its numbers, and `COVARY=PATH` tests another build of the command.

/// Makes a test of each function, and lists their names as `CHECKED`.
macro_rules! lessons {
    ($($name:ident),* $(,)?) => {
        pub const CHECKED: &[&str] = &[$(stringify!($name)),*];

        mod lesson {
            $(#[test]
            fn $name() {
                let lesson = super::Lesson::open(&stringify!($name).replace('_', "-"));
                super::$name(&lesson);
                assert_eq!(lesson.faults(), [""; 0]);
            })*
        }
    };
}

mod claim;
mod estimate;
mod lesson;
mod longer;
mod run;
mod words;

mod binary_network;
mod gamma_motifs;
mod lif_circuit;
mod lif_network;
mod lif_pair;
mod oscillator_pair;
mod primer;
mod threshold_pair;
mod two_signals;

const CHECKED: &[&[&str]] = &[
    binary_network::CHECKED,
    gamma_motifs::CHECKED,
    lif_circuit::CHECKED,
    lif_network::CHECKED,
    lif_pair::CHECKED,
    oscillator_pair::CHECKED,
    primer::CHECKED,
    threshold_pair::CHECKED,
    two_signals::CHECKED,
];

#[test]
fn every_lesson_that_states_a_number_or_a_direction_is_checked() {
    let is_checked = |id: &str| CHECKED.concat().contains(&id.replace('-', "_").as_str());
    let unchecked = lesson::all().into_iter().filter(|lesson| !is_checked(&lesson.id));
    assert_eq!(unchecked.flat_map(|lesson| lesson.faults()).collect::<Vec<_>>(), [""; 0]);
}
