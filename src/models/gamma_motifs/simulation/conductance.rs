//! One conductance of every cell in a group, multiplied by the time step.
//!
//! All of them decay by the same factor, so only a common scale is updated in each step, and kicks
//! are divided by it. Now and then the scale is folded back into the values.

/// Cells that are handled together.
pub const BLOCK: usize = 16;

/// The scale is folded in below this, long before a kick divided by it could overflow.
const MIN_SCALE: f32 = 1e-6;

/// Anything smaller is set to zero, before it turns subnormal and slow.
const NEGLIGIBLE: f32 = 1e-20;

/// The length of a row that holds this many cells.
pub fn row_length(cells: u32) -> usize {
    (cells as usize).next_multiple_of(BLOCK)
}

/// A row as blocks of SIMD vectors.
#[inline]
pub fn blocks(row: &mut [f32]) -> &mut [[[f32; 4]; BLOCK / 4]] {
    row.as_chunks_mut().0.as_chunks_mut().0
}

pub fn flush_to_zero(x: f32) -> f32 {
    if x.abs() < NEGLIGIBLE { 0.0 } else { x }
}

pub struct Conductance {
    /// Each cell's conductance over `scale`.
    pub values: Vec<f32>,
    pub scale: f32,
    /// What a kick of size one adds to a value.
    pub gain: f32,
    decay: f32,
    /// Kicks that are still to come: a ring with a row of cells for each step, or nothing.
    pub pending: Vec<f32>,
    /// Where the row of the present step starts.
    pub present_row: usize,
}

impl Conductance {
    /// Euler's decay, 1 − h/τ, gives each kick exactly the area of its weight. The exact exponential
    /// would add h/2τ to it, since the potential sees the conductance at the start of each step.
    pub fn new(cells: u32, tau_ms: f64, dt: f64, rows: usize) -> Self {
        Self {
            values: vec![0.0; row_length(cells)],
            scale: 1.0,
            gain: 1.0,
            decay: (1.0 - dt / tau_ms) as f32,
            pending: vec![0.0; rows * row_length(cells)],
            present_row: 0,
        }
    }

    #[inline]
    pub fn decay(&mut self) {
        self.scale *= self.decay;
        if self.scale < MIN_SCALE {
            self.values.iter_mut().for_each(|value| *value = flush_to_zero(*value * self.scale));
            self.scale = 1.0;
        }
        self.gain = 1.0 / self.scale;
    }

    /// Moves the ring on. Returns the values, and the kicks that were due in the present step, which
    /// the caller must add to them, times `gain`, and clear. There are none without a ring.
    #[inline(always)]
    pub fn rotate(&mut self) -> (&mut [f32], &mut [f32]) {
        if self.pending.is_empty() {
            return (&mut self.values, &mut []);
        }
        let due = self.present_row..self.present_row + self.values.len();
        self.present_row = if due.end == self.pending.len() { 0 } else { due.end };
        (&mut self.values, &mut self.pending[due])
    }

    pub fn of(&self, cell: usize) -> f32 {
        self.values[cell] * self.scale
    }
}
