//! The tree archive against a plain list: `cargo bench -p paretowalk-core`.

use std::time::Instant;

use paretowalk_core::archive::Archive;
use paretowalk_core::pareto::{Cost, covers};
use paretowalk_core::random::Rng;

const FRONT: usize = 20_000;
const ROUNDS: usize = 3;

/// Points of a concave front, each followed by four that lie up to 2% behind it.
fn stream(objectives: usize) -> Vec<Vec<Cost>> {
    let mut rng = Rng::new(1);
    let point = |index: usize| {
        let direction: Vec<f64> = (0..objectives).map(|_| rng.normal().abs()).collect();
        let setback = if index.is_multiple_of(5) { 0.0 } else { 0.02 * rng.unit() };
        let length = direction.iter().map(|value| value * value).sum::<f64>().sqrt();
        direction.iter().map(|value| (1e9 * (value / length + setback)) as Cost).collect()
    };
    (0..5 * FRONT).map(point).collect()
}

fn by_list(points: &[Vec<Cost>]) -> usize {
    let objectives = points[0].len();
    let mut list: Vec<Cost> = vec![];
    for point in points {
        if !list.chunks_exact(objectives).any(|member| covers(member, point)) {
            for at in (0..list.len()).step_by(objectives).rev() {
                if covers(point, &list[at..at + objectives]) {
                    let last = list.len() - objectives;
                    list.copy_within(last.., at);
                    list.truncate(last);
                }
            }
            list.extend(point);
        }
    }
    list.len() / objectives
}

fn by_tree(points: &[Vec<Cost>]) -> usize {
    let mut archive = Archive::new(points[0].len());
    for point in points {
        archive.offer(point, || ());
    }
    archive.len()
}

fn main() {
    println!(
        "| objectives | offered | kept | list, ms | tree, ms | ratio |\n{}|",
        "| --- ".repeat(6)
    );
    for objectives in [3, 5] {
        let mut points = stream(objectives);
        // Stops where the front first reaches the stated size.
        let mut archive = Archive::new(objectives);
        let offered = points.iter().position(|point| {
            archive.offer(point, || ());
            archive.len() == FRONT
        });
        points.truncate(offered.map_or(points.len(), |last| last + 1));
        let mut times = [vec![], vec![]];
        for _ in 0..ROUNDS {
            for (times, keep) in times.iter_mut().zip([by_list, by_tree]) {
                let started = Instant::now();
                assert_eq!(keep(&points), archive.len());
                times.push(1000.0 * started.elapsed().as_secs_f64());
            }
        }
        let [list, tree] = times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[ROUNDS / 2]
        });
        let (offered, kept, ratio) = (points.len(), archive.len(), list / tree);
        println!("| {objectives} | {offered} | {kept} | {list:.0} | {tree:.1} | {ratio:.0}x |");
    }
}
