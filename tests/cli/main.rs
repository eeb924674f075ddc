//! Tests of the `covary` command, as its users call it.

mod analyze;
mod analyze_trials;
mod bad_input;
mod coverage;
mod docs;
mod export;
mod fixtures;
mod lessons;
mod output;
mod pin;
mod reference;
mod reproduce;
mod run;
mod steps;
mod support;
