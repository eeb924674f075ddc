//! A user's own spikes: reading and writing their files, and what is measured on them.

mod analyse;
pub mod read;
mod trains;
pub mod write;

pub use analyse::{Analysis, Settings, View};
pub use trains::{Collector, LATEST_TICK, Name, Recording, Spike, TICKS_PER_MS};
