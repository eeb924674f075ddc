//! The steps of the lessons in `lessons/two-signals`.

use super::lesson::Lesson;

lessons!(means_and_fluctuations, stimulus_or_connection);

/// It takes the same steps. What it says of its recording is tested with that recording.
fn stimulus_or_connection(lesson: &Lesson) {
    means_and_fluctuations(lesson);
}

fn means_and_fluctuations(lesson: &Lesson) {
    let [before, quiet, few] = lesson.runs("");
    let [early, late] = ["correlation_early", "correlation_late"];
    quiet
        .says("their correlation falls just as before")
        .below(quiet.sim(late), quiet.sim(early))
        .near(quiet.sim(early), before.sim(early), 0.05)
        .near(quiet.sim(late), before.sim(late), 0.05);
    few.says("the band is wide late on, and narrow at first")
        .above(few.sim(late).error, 3.0 * before.sim(late).error)
        .below(few.sim(early).error, few.sim(late).error / 3.0);
}
