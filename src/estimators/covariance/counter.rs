//! Adds spikes to the sums, in time that grows with spikes and bins but not with pairs.

use std::collections::VecDeque;

use super::layout::{CovarianceLayout, Row};

/// Takes spikes bin by bin.
#[derive(Clone, Debug)]
pub struct CovarianceCounter {
    layout: CovarianceLayout,
    bin: u64,
    /// For each group, the counts of the open bin and of those before it.
    recent: Vec<VecDeque<f64>>,
    /// The recent bins in which a unit fired, oldest first. One list for all units stays in the
    /// cache, where a list for each would not.
    firings: VecDeque<Firing>,
    /// The serial number of the first of them. Serial 0 stands for none.
    first: u64,
    /// For each unit, the serial number of its last firing.
    last: Vec<u64>,
}

#[derive(Clone, Copy, Debug)]
struct Firing {
    bin: u64,
    count: f64,
    /// The serial number of the same unit's firing before this one.
    previous: u64,
}

impl CovarianceCounter {
    pub fn new(layout: CovarianceLayout) -> Self {
        let units = layout.sizes.iter().sum::<u32>() as usize;
        let recent = vec![VecDeque::from([0.0]); layout.sizes.len()];
        Self { layout, bin: 0, recent, firings: VecDeque::new(), first: 1, last: vec![0; units] }
    }

    /// A spike in the open bin. Units are numbered from 0 across all groups.
    pub fn spike(&mut self, group: usize, unit: usize, sums: &mut [f64]) {
        self.recent[group][0] += 1.0;
        let own = &mut sums[self.layout.row(Row::Own(group))];
        own[0] += 1.0;
        let (mut serial, mut repeated) = (self.last[unit], false);
        while let Some(place) = serial.checked_sub(self.first) {
            let firing = &mut self.firings[place as usize];
            own[(self.bin - firing.bin) as usize] += firing.count;
            if firing.bin == self.bin {
                // Two spikes in one bin pair up both ways.
                own[0] += firing.count;
                firing.count += 1.0;
                repeated = true;
            }
            serial = firing.previous;
        }
        if !repeated {
            let previous =
                std::mem::replace(&mut self.last[unit], self.first + self.firings.len() as u64);
            self.firings.push_back(Firing { bin: self.bin, count: 1.0, previous });
        }
    }

    /// Closes the open bin and `count − 1` empty ones. Once the longest lag has passed, they need
    /// only be counted.
    pub fn close_bins(&mut self, count: u64, sums: &mut [f64]) {
        let felt = count.min(self.layout.lags as u64);
        (0..felt).for_each(|_| self.close_bin(sums));
        sums[self.layout.row(Row::Pairs).start] += (count - felt) as f64;
    }

    pub fn close_bin(&mut self, sums: &mut [f64]) {
        let layout = &self.layout;
        // Early on, the longest lags have no earlier bin yet.
        let reach = self.recent[0].len();
        for (row, term) in self
            .recent
            .iter()
            .enumerate()
            .map(|(a, counts)| (Row::Later(a), counts[0]))
            .chain([(Row::Pairs, 1.0)])
        {
            let steps = &mut sums[layout.row(row)];
            steps[0] += term;
            steps.get_mut(reach).into_iter().for_each(|step| *step -= term);
        }
        let mut add = |row, counts: &VecDeque<f64>, factor: f64| {
            let (front, back) = counts.as_slices();
            let (near, far) = sums[layout.row(row)].split_at_mut(front.len());
            for (sums, counts) in [(near, front), (far, back)] {
                sums.iter_mut().zip(counts).for_each(|(sum, x)| *sum += factor * x);
            }
        };
        for (a, counts) in self.recent.iter().enumerate() {
            add(Row::Earlier(a), counts, 1.0);
            for (b, earlier) in self.recent.iter().enumerate().filter(|_| counts[0] > 0.0) {
                add(Row::Product(a, b), earlier, counts[0]);
            }
        }
        for counts in &mut self.recent {
            counts.truncate(layout.lags - 1);
            counts.push_front(0.0);
        }
        self.bin += 1;
        while self.firings.pop_front_if(|old| self.bin - old.bin >= layout.lags as u64).is_some() {
            self.first += 1;
        }
    }
}
