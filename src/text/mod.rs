//! Text on its way in from a user.

mod decode;

pub use decode::decode;
