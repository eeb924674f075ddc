//! Spike files, read and analysed. These exports are the module `covary_spikes`, which has no models.

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::experiment::Host;
use crate::recording::read::{self, ByteRanges, Entry, Reader, Reading, Refusal};
use crate::recording::{Analysis, Choices, Prediction, command, example};

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        to_js(&refusal).unwrap_or_else(|failure| failure)
    }
}

/// A [`Reader`]. Besides a `Problem`, it throws a `ReadingRefusal`.
#[wasm_bindgen]
pub struct SpikeReader(Reader);

#[wasm_bindgen]
impl SpikeReader {
    #[wasm_bindgen(constructor)]
    pub fn new(options: JsValue) -> Result<SpikeReader, JsValue> {
        Ok(Self(Reader::new(from_js(options)?, Host::Browser)?))
    }

    /// The places of the `FileEntry`s that are to be added. It throws if they are too large.
    pub fn choose(&mut self, entries: JsValue) -> Result<Vec<usize>, JsValue> {
        Ok(self.0.choose(&from_js::<Vec<Entry>>(entries)?)?)
    }

    /// How many more bytes may be added whole.
    pub fn room(&self) -> f64 {
        self.0.room() as f64
    }

    pub fn add(&mut self, place: usize, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.add(place, bytes)?)
    }

    /// `slice` takes a start and an end, and returns those bytes of the file.
    #[wasm_bindgen(js_name = addRanges)]
    pub fn add_ranges(&mut self, place: usize, size: f64, slice: Function) {
        self.0.add_ranges(place, Box::new(Slices { size: size as u64, slice }));
    }

    #[wasm_bindgen(js_name = addEvents)]
    pub fn add_events(&mut self, name: &str, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.add_events(name, bytes)?)
    }

    pub fn finish(self) -> Result<Spikes, JsValue> {
        Ok(Spikes { reading: self.0.finish()?, last: None })
    }
}

struct Slices {
    size: u64,
    slice: Function,
}

impl ByteRanges for Slices {
    fn size(&self) -> u64 {
        self.size
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        let [start, end] =
            [offset, offset + buffer.len() as u64].map(|at| JsValue::from(at as f64));
        let bytes = self.slice.call2(&JsValue::NULL, &start, &end).map(Uint8Array::from).ok();
        let bytes = bytes.filter(|bytes| bytes.length() as usize == buffer.len());
        bytes.ok_or("if it has changed, open it again")?.copy_to(buffer);
        Ok(())
    }
}

#[wasm_bindgen(js_name = isReadInRanges)]
pub fn is_read_in_ranges(path: &str) -> bool {
    read::is_read_in_ranges(path)
}

#[wasm_bindgen(js_name = isTableOfEvents)]
pub fn is_table_of_events(name: &str, bytes: &[u8]) -> bool {
    read::is_table_of_events(name, bytes)
}

/// The name and the text of each file of the simulated recording, and its `AnalysisSettings`.
#[wasm_bindgen(js_name = simulatedTrials)]
pub fn simulated_trials() -> Result<JsValue, JsValue> {
    let example::Example { spikes, trials, settings } = example::simulated_trials();
    to_js(&([(example::SPIKES_FILE, spikes), (example::TRIALS_FILE, trials)], settings))
}

/// The command that does the same in a terminal. `over` is an experiment's link.
#[wasm_bindgen(js_name = analysisCommand)]
pub fn analysis_command(
    files: Vec<String>,
    options: JsValue,
    settings: JsValue,
    over: Option<String>,
) -> Result<String, JsValue> {
    Ok(command(&files, &from_js(options)?, &from_js(settings)?, over.as_deref()))
}

/// A recording that has been read, and can be analysed many times.
#[wasm_bindgen]
pub struct Spikes {
    reading: Reading,
    last: Option<Analysis>,
}

#[wasm_bindgen]
impl Spikes {
    /// Its `RecordingChoices`.
    pub fn choices(&self) -> Result<JsValue, JsValue> {
        to_js(&Choices::new(&self.reading))
    }

    /// The `RecordingView` and the JSON of all quantities. `over` is what `prediction` gave, and
    /// `progress` is called with the name of each stage and the share that is done.
    pub fn analyse(
        &mut self,
        settings: JsValue,
        over: JsValue,
        progress: &Function,
    ) -> Result<JsValue, JsValue> {
        let over: Option<Prediction> = from_js(over)?;
        let mut tell = |stage: &str, done: f64| {
            // The analysis does not depend on being watched.
            _ = progress.call2(&JsValue::NULL, &stage.into(), &done.into());
        };
        let (earlier, settings) = (self.last.as_ref(), from_js(settings)?);
        let analysis =
            Analysis::after(earlier, &self.reading, &settings, over.as_ref(), &mut tell)?;
        let analysis = self.last.insert(analysis);
        to_js(&(&analysis.view, analysis.to_json()))
    }

    /// Of the last analysis, if it has all pairs.
    #[wasm_bindgen(js_name = pairsCsv)]
    pub fn pairs_csv(&self) -> Option<String> {
        self.last.as_ref()?.pairs_csv()
    }
}
