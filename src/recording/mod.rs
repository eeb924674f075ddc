//! A user's own spikes: reading and writing their files, and what is measured on them.

mod analyse;
#[cfg(any(test, target_arch = "wasm32"))]
mod choices;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod example;
pub mod read;
mod trains;
pub mod write;

#[cfg(target_arch = "wasm32")]
pub use analyse::command;
pub use analyse::{Analysis, Prediction, Settings, View};
#[cfg(any(test, target_arch = "wasm32"))]
pub use choices::Choices;
pub use trains::{Collector, LATEST_TICK, Name, Recording, Spike, TICKS_PER_MS};
