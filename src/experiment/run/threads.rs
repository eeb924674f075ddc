//! Drives a run on native threads, as the worker pool does in a browser.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use super::work::{Event, Outcome, Task};
use crate::experiment::{Error, Experiment, Host, Run};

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

enum Message {
    JobStarted,
    Outcome(Outcome),
    JobEnded,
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

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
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
        let (tasks, threads) = (self.tasks(), options.threads.unwrap_or_else(cores).max(1));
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
                Ok(Message::JobStarted) => running_jobs += 1,
                Ok(Message::Outcome(outcome)) => self.take(outcome).map_or(Ok(()), &mut *watch)?,
                Ok(Message::JobEnded) => running_jobs -= 1,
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
        // Nobody listens only after an early end, and then `stop` is set.
        let send = |message| _ = sender.send(message);
        let is_stopped = || self.stop.load(Ordering::Relaxed);
        let mut threads =
            || (!is_stopped()).then(|| self.threads / self.workers.load(Ordering::Relaxed));
        while !is_stopped()
            && let Some(task) = self.tasks.get(self.next.fetch_add(1, Ordering::Relaxed))
        {
            let is_job = matches!(task, Task::Simulation(_));
            if is_job {
                send(Message::JobStarted);
            }
            let mut report = |outcome| send(Message::Outcome(outcome));
            match self.experiment.carry_out(task, self.record_spikes, &mut threads, &mut report) {
                Ok(()) if is_job => send(Message::JobEnded),
                Ok(()) => {}
                Err(error) => send(Message::Failed(error)),
            }
        }
        self.workers.fetch_sub(1, Ordering::Relaxed);
    }
}
