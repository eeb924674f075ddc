//! Threads that work through the same tasks round after round, some microseconds a round.
//!
//! Each thread starts with its own tasks, whose data stay in its cache, and then takes those that
//! others have not begun. The leader waits only for tasks that have been begun, so a thread that
//! the system does not schedule holds up nobody.

use std::cmp::Reverse;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::thread::{self, Thread};
use std::time::Duration;

/// A waiting thread spins for some microseconds, offers its core for about a hundred, then sleeps.
const SPINS: u32 = 200;
const YIELDS: u32 = 400;
const SLEEP: Duration = Duration::from_micros(500);

/// On a cache line of its own.
#[derive(Default)]
#[repr(align(128))]
struct Counter(AtomicU64);

struct Team<'a, S> {
    /// For each thread, the order in which it tries the tasks.
    orders: Vec<Vec<usize>>,
    work: &'a (dyn Fn(usize, &mut S) + Sync),
    /// The round under way, from 1, and for each task the last in which it was begun.
    round: Counter,
    begun: Vec<Counter>,
    /// The tasks finished in all rounds.
    finished: Counter,
    has_ended: AtomicBool,
    leader: Thread,
}

/// Does `work` for every task, one for each of `costs`, and then asks `go_on` whether to do another
/// round. There is a thread for each of `scratches`. The caller's does `meanwhile` before its tasks.
pub fn run_rounds<S: Send>(
    costs: &[usize],
    scratches: &mut [S],
    work: &(dyn Fn(usize, &mut S) + Sync),
    meanwhile: &mut dyn FnMut(),
    go_on: &mut dyn FnMut() -> bool,
) {
    let team = &Team {
        orders: orders(costs, scratches.len()),
        work,
        round: Counter::default(),
        begun: costs.iter().map(|_| Counter::default()).collect(),
        finished: Counter::default(),
        has_ended: AtomicBool::new(false),
        leader: thread::current(),
    };
    let Some((own, others)) = scratches.split_first_mut() else { return };
    thread::scope(|scope| {
        // The tasks of a thread that cannot be started are taken by the others.
        let spawn = |(k, scratch)| {
            thread::Builder::new().spawn_scoped(scope, move || team.follow(k, scratch)).ok()
        };
        let followers: Vec<_> = (1..).zip(others).filter_map(spawn).collect();
        let wake = || followers.iter().for_each(|follower| follower.thread().unpark());
        let ending = EndOnDrop(&team.has_ended);
        for round in 1.. {
            team.round.0.store(round, Release);
            wake();
            meanwhile();
            team.take_tasks(0, round, own);
            let is_done = || team.finished.0.load(Acquire) == round * costs.len() as u64;
            if !team.wait_until(is_done) || !go_on() {
                break;
            }
        }
        drop(ending);
        wake();
    });
}

/// Lets the others go if a thread panics.
struct EndOnDrop<'a>(&'a AtomicBool);

impl Drop for EndOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

impl<S> Team<'_, S> {
    fn follow(&self, thread: usize, scratch: &mut S) {
        let (_ending, mut round) = (EndOnDrop(&self.has_ended), 0);
        while self.wait_until(|| self.round.0.load(Acquire) > round) {
            round = self.round.0.load(Acquire);
            self.take_tasks(thread, round, scratch);
            self.leader.unpark();
        }
    }

    fn take_tasks(&self, thread: usize, round: u64, scratch: &mut S) {
        let mut finished = 0;
        for &task in &self.orders[thread] {
            let begun = &self.begun[task].0;
            if begun.load(Relaxed) < round && begun.fetch_max(round, AcqRel) < round {
                (self.work)(task, scratch);
                finished += 1;
            }
        }
        self.finished.0.fetch_add(finished, Release);
    }

    /// False if the team has ended first.
    fn wait_until(&self, is_ready: impl Fn() -> bool) -> bool {
        let mut tries = 0;
        while !is_ready() {
            if self.has_ended.load(Relaxed) {
                return false;
            }
            match tries {
                ..SPINS => std::hint::spin_loop(),
                SPINS..YIELDS => thread::yield_now(),
                _ => thread::park_timeout(SLEEP),
            }
            tries = tries.saturating_add(1);
        }
        true
    }
}

/// Gives each task, the largest first, to the thread that has least so far. A thread tries its own
/// from the largest down, and then the others' from the smallest up.
fn orders(costs: &[usize], threads: usize) -> Vec<Vec<usize>> {
    let mut tasks: Vec<usize> = (0..costs.len()).collect();
    tasks.sort_by_key(|&task| Reverse(costs[task]));
    let (mut orders, mut loads) = (vec![Vec::new(); threads], vec![0; threads]);
    for &task in &tasks {
        let idlest = (0..threads).min_by_key(|&thread| loads[thread]).unwrap_or(0);
        orders[idlest].push(task);
        loads[idlest] += costs[task];
    }
    for order in &mut orders {
        let others: Vec<_> = tasks.iter().rev().filter(|task| !order.contains(task)).collect();
        order.extend(others);
    }
    orders
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_is_done_once_a_round() {
        let (done, mut rounds) = ([0; 7].map(AtomicU64::new), 0);
        let work = |task: usize, _: &mut ()| _ = done[task].fetch_add(1, Relaxed);
        run_rounds(&[5, 1, 1, 3, 2, 9, 4], &mut [(); 3], &work, &mut || {}, &mut || {
            rounds += 1;
            assert!(done.iter().all(|times| times.load(Relaxed) == rounds));
            rounds < 2000
        });
        assert_eq!(rounds, 2000);
    }
}
