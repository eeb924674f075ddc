//! NWB's `DynamicTable`: a group with an array for each column. A ragged column `x` holds the values
//! of all rows, and `x_index` where each row's end.

use std::ops::Range;

use super::hdf5::{Array, Group};
use crate::recording::read::columns::Values;
use crate::recording::read::limits::MAX_UNITS;
use crate::text::format::number;

/// A column with more values than this to a row holds a signal, not a description.
const MAX_VALUES_PER_ROW: u64 = 16;

pub struct DynamicTable {
    pub group: Group,
    pub ids: Array,
    pub rows: usize,
    pub headings: Vec<String>,
}

/// A column's array, and the elements that belong to each row.
pub struct Ragged {
    pub array: Array,
    pub rows: Vec<Range<u64>>,
}

impl DynamicTable {
    pub fn new(group: Group) -> Result<Self, String> {
        let ids = group.array("id")?.ok_or("has no ids")?;
        if ids.elements() > MAX_UNITS as u64 {
            return Err(format!("declares {} rows, and the limit is {MAX_UNITS}", ids.elements()));
        }
        ids.check_written().map_err(|why| format!("has a column of ids that {why}"))?;
        let headings = group.attributes()?.list("colnames").into();
        Ok(Self { rows: ids.elements() as usize, group, ids, headings })
    }

    pub fn column(&self, name: &str) -> Result<Option<Ragged>, String> {
        let Some(array) = self.group.array(name)? else { return Ok(None) };
        if self.group.array(&format!("{name}_index_index"))?.is_some() {
            return Err("holds lists of lists".into());
        }
        let ends = match self.group.array(&format!("{name}_index"))? {
            Some(index) if index.elements() != self.rows as u64 => {
                return Err(format!(
                    "has an index of {} rows, not {}",
                    index.elements(),
                    self.rows
                ));
            }
            Some(index) => index.numbers().map_err(|why| format!("has an index that {why}"))?,
            None if array.rows() == self.rows as u64 => (1..=self.rows).map(|k| k as f64).collect(),
            None => {
                return Err(format!(
                    "has {} values for {} rows, and no index",
                    array.rows(),
                    self.rows
                ));
            }
        };
        let is_within = |end: &f64| (0.0..=array.rows() as f64).contains(end);
        if !ends.is_sorted() || !ends.iter().all(is_within) {
            return Err("has an index that goes backwards or past its end".into());
        }
        let width = array.elements() / array.rows().max(1);
        let mut start = 0;
        let row = |end: f64| std::mem::replace(&mut start, end as u64 * width)..end as u64 * width;
        Ok(Some(Ragged { rows: ends.into_iter().map(row).collect(), array }))
    }
}

impl Ragged {
    /// A value for each row. Where a row has several, the column becomes text that lists them.
    pub fn values(&self) -> Result<Values, String> {
        if self.array.elements() > MAX_VALUES_PER_ROW * self.rows.len() as u64 {
            return Err("has many values in each row".into());
        }
        let rows = self.rows.iter().map(|row| row.start as usize..row.end as usize);
        let texts = match self.array.values()? {
            Values::Numbers(numbers) if rows.clone().all(|row| row.len() <= 1) => {
                let first = |row: Range<usize>| numbers[row].first().copied().unwrap_or(f64::NAN);
                return Ok(Values::Numbers(rows.map(first).collect()));
            }
            Values::Numbers(numbers) => numbers.into_iter().map(|x| number(self.tidy(x))).collect(),
            Values::Text(texts) => texts,
        };
        Ok(Values::Text(rows.map(|row| texts[row].join(", ")).collect()))
    }

    /// Single precision stores 0.1 as 0.10000000149.
    pub fn tidy(&self, value: f64) -> f64 {
        match self.array.is_single_precision() {
            true => (value as f32).to_string().parse().unwrap_or(value),
            false => value,
        }
    }
}
