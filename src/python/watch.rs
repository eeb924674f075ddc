//! Keeps Python informed during work that runs without its lock, and lets it hear Ctrl-C.

use std::time::{Duration, Instant};

use pyo3::prelude::*;

pub const INTERVAL: Duration = Duration::from_millis(50);

pub struct Watch {
    /// It is called with the share that is done.
    callback: Py<PyAny>,
    last: Instant,
    raised: Option<PyErr>,
}

impl Watch {
    pub fn new(callback: Py<PyAny>) -> Self {
        Self { callback, last: Instant::now(), raised: None }
    }

    /// False once a signal's handler or the callback has raised an exception.
    pub fn goes_on(&mut self, fraction: f64) -> bool {
        if self.raised.is_none() && self.last.elapsed() >= INTERVAL {
            let tell =
                |py: Python| py.check_signals().and_then(|()| self.callback.call1(py, (fraction,)));
            self.raised = Python::attach(tell).err();
            self.last = Instant::now();
        }
        self.raised.is_none()
    }

    pub fn finish(self) -> PyResult<()> {
        self.raised.map_or(Ok(()), Err)
    }
}
