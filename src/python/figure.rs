//! A figure, which is drawn only when it is asked for.

use pyo3::prelude::*;

use crate::plot;

#[pyclass(frozen, module = "covary._core")]
pub struct Figure {
    figure: plot::Figure,
    link: String,
}

impl Figure {
    pub fn all(figures: Vec<plot::Figure>, link: &str) -> Vec<Self> {
        figures.into_iter().map(|figure| Self { figure, link: link.into() }).collect()
    }
}

#[pymethods]
impl Figure {
    #[getter]
    fn id(&self) -> &str {
        &self.figure.id
    }

    #[getter]
    fn title(&self) -> &str {
        &self.figure.title
    }

    fn svg(&self, py: Python) -> String {
        py.detach(|| plot::svg(&self.figure, &self.link))
    }

    fn csv(&self, py: Python) -> String {
        py.detach(|| plot::csv(&self.figure, &self.link))
    }
}
