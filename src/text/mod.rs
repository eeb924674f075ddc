//! Text: decoding what users give, and formatting numbers for them.

mod decode;

pub use decode::{Text, decode};
pub mod format;
pub mod markdown;
pub mod tex;
