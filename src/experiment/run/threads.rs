//! Drives a run on native threads, as the worker pool does in a browser.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use crate::experiment::Progress;
use crate::experiment::{
    Error, Experiment, Host, Quantities, Run, SimulationTask, Snapshot, SpikeSink, TheoryTask,
};
use crate::plot::Figure;

/// Slices between two snapshots of an unfinished job.
const SLICES: usize = 50;
/// The longest wait for the workers before the caller hears of progress, and its flag is read.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct RunOptions<'a> {
    /// With `None`, one for each core.
    pub threads: Option<usize>,
    pub record_spikes: bool,
    /// Setting it stops the run early, with the results so far and without an error.
    pub cancel: Option<&'a AtomicBool>,
}

/// What a caller may watch. Spikes are those of the run's first trial, and so are the live figures
/// unless the lesson has a live point.
pub enum Event {
    Progress(Progress),
    Spikes(Vec<(u32, f64)>),
    /// The first trial has run to its end.
    SpikesEnded,
    Live(Vec<Figure>),
}

enum Task {
    Theory(TheoryTask),
    Simulation(SimulationTask),
}

enum Message {
    Theory(TheoryTask, Quantities),
    JobStarted,
    Snapshot(SimulationTask, Snapshot),
    JobEnded,
    Event(Event),
    Failed(Error),
}

/// What the workers share.
struct Queue {
    experiment: Experiment,
    tasks: Vec<Task>,
    next: AtomicUsize,
    /// The threads of the whole run, and the workers that have not ended, which share them.
    threads: usize,
    workers: AtomicUsize,
    record_spikes: bool,
    stop: AtomicBool,
}

impl Run {
    /// Runs until the end, or until it is cancelled; [`Run::progress`] tells which. An error from
    /// `watch` ends the run too.
    ///
    /// Slow theory cannot be interrupted, so after an early end a thread may go on with one piece.
    pub fn complete(
        &mut self,
        options: &RunOptions,
        mut watch: impl FnMut(Event) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let theory = self.theory_tasks().iter().cloned().map(Task::Theory);
        let tasks: Vec<Task> =
            theory.chain(self.simulation_tasks().into_iter().map(Task::Simulation)).collect();
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = options.threads.unwrap_or_else(cores).max(1);
        let workers = threads.min(tasks.len()).min(self.max_workers(Host::Native));
        let queue = Arc::new(Queue {
            experiment: self.experiment.clone(),
            tasks,
            next: AtomicUsize::new(0),
            threads,
            workers: AtomicUsize::new(workers),
            record_spikes: options.record_spikes,
            stop: AtomicBool::new(false),
        });
        let (sender, receiver) = sync_channel(64);
        let spawn = |sender| {
            let queue = Arc::clone(&queue);
            std::thread::spawn(move || queue.work(&sender))
        };
        let workers: Vec<_> = vec![sender; workers].into_iter().map(spawn).collect();

        let cancelled = || {
            let cancelled = options.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed));
            queue.stop.fetch_or(cancelled, Ordering::Relaxed) || cancelled
        };
        let outcome = self.gather(&receiver, &cancelled, &mut watch);
        let early = outcome.is_err() || cancelled();
        queue.stop.store(true, Ordering::Relaxed);
        for worker in workers.into_iter().filter(|worker| !early || worker.is_finished()) {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        outcome
    }

    /// Once cancelled, it waits only for the last sums of the jobs that are under way.
    fn gather(
        &mut self,
        receiver: &Receiver<Message>,
        cancelled: &dyn Fn() -> bool,
        watch: &mut dyn FnMut(Event) -> Result<(), Error>,
    ) -> Result<(), Error> {
        while !cancelled() && self.step_theory() {
            watch(Event::Progress(self.progress()))?;
        }
        let mut running_jobs = 0_usize;
        loop {
            let stopping = cancelled();
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok(Message::Theory(task, findings)) => self.absorb_theory(&task, findings),
                Ok(Message::JobStarted) => running_jobs += 1,
                Ok(Message::Snapshot(task, snapshot)) => self.absorb(task, snapshot),
                Ok(Message::JobEnded) => running_jobs -= 1,
                Ok(Message::Event(event)) => watch(event)?,
                Ok(Message::Failed(error)) => return Err(error),
                Err(RecvTimeoutError::Timeout) if stopping && running_jobs == 0 => return Ok(()),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            watch(Event::Progress(self.progress()))?;
        }
    }
}

impl Queue {
    fn work(&self, sender: &SyncSender<Message>) {
        while !self.is_stopped()
            && let Some(task) = self.tasks.get(self.next.fetch_add(1, Ordering::Relaxed))
        {
            let message = match task {
                Task::Theory(task) => self
                    .experiment
                    .slow_theory(task)
                    .map(|found| Message::Theory(task.clone(), found)),
                Task::Simulation(task) => self.simulate(*task, sender).map(|()| Message::JobEnded),
            };
            // Nobody listens only after an early end, and then `stop` is set.
            _ = sender.send(message.unwrap_or_else(Message::Failed));
        }
        self.workers.fetch_sub(1, Ordering::Relaxed);
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn simulate(&self, task: SimulationTask, sender: &SyncSender<Message>) -> Result<(), Error> {
        let send = |message| _ = sender.send(message);
        send(Message::JobStarted);
        let mut job = self.experiment.start(task)?;
        let records = self.record_spikes && (task.point, task.first_trial) == (0, 0);
        let mut sink = if records { SpikeSink::recording() } else { SpikeSink::default() };
        for slice in 1.. {
            job.use_threads(self.threads / self.workers.load(Ordering::Relaxed));
            job.advance(&mut sink);
            if records {
                send(Message::Event(Event::Spikes(sink.drain())));
            }
            if job.progress() >= 1.0 || self.is_stopped() {
                break;
            }
            if slice % SLICES == 0 {
                send(Message::Snapshot(task, Snapshot::of(job.as_ref())));
            }
        }
        if records && job.progress() >= 1.0 {
            send(Message::Event(Event::SpikesEnded));
        }
        if (task.point, task.first_trial) == (self.experiment.live_point().unwrap_or(0), 0) {
            send(Message::Event(Event::Live(self.experiment.live(job.as_ref()))));
        }
        send(Message::Snapshot(task, Snapshot::of(job.as_ref())));
        Ok(())
    }
}
