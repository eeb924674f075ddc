//! Files that go to other programs: NEST scripts.

pub mod nest;
