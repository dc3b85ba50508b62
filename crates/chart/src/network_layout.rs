//! Places satellites by their links, so that a ring looks like a ring and a grid like a grid.
//!
//! The distance between two satellites in the picture should be the count of links between them. A first guess comes
//! from the distances to a few satellites (pivot MDS, by Brandes and Pich), and stress majorization refines it.

use std::f64::consts::TAU;

use sstdma::Satellite;

/// A larger network keeps its first guess, since refining takes time in the square of the satellites.
const MOST_REFINED: usize = 150;
const REFINING_ROUNDS: usize = 120;
const MOST_PIVOTS: usize = 24;

type Point = [f64; 2];

/// A place for each of so many satellites, given the pairs that are linked. One link is about 1 long, and the picture is
/// no taller than it is wide.
pub fn network_layout(satellites: usize, linked: &[(Satellite, Satellite)]) -> Vec<(f64, f64)> {
    let mut neighbours = vec![Vec::new(); satellites];
    for (one, other) in linked
        .iter()
        .map(|(one, other)| (one.index(), other.index()))
        .filter(|&(one, other)| one.max(other) < satellites)
    {
        neighbours[one].push(other);
        neighbours[other].push(one);
    }
    let radius = satellites as f64 / TAU;
    let on_circle = |index: usize| {
        let angle = TAU * (index as f64 / satellites as f64 + 0.5);
        [radius * angle.cos(), radius * angle.sin()]
    };
    let circle: Vec<Point> = (0..satellites).map(on_circle).collect();
    // Where most pairs are linked, only a circle keeps each link clear of the other satellites.
    let is_dense = 10 * linked.len() > 3 * satellites * satellites.saturating_sub(1);
    let places = if is_dense || linked.is_empty() {
        circle
    } else if satellites > MOST_REFINED {
        from_pivots(&neighbours)
    } else {
        let distances: Vec<Vec<f64>> =
            (0..satellites).map(|from| distances_from(&neighbours, from)).collect();
        let [(circle, circle_stress), (guess, stress)] =
            [circle, from_pivots(&neighbours)].map(|start| refined(start, &distances));
        if stress < 0.95 * circle_stress { guess } else { circle }
    };
    upright(&places, linked)
}

/// A satellite that cannot be reached counts as a little farther than any that can.
fn distances_from(neighbours: &[Vec<usize>], from: usize) -> Vec<f64> {
    let (mut distances, mut queue, mut next) = (vec![None; neighbours.len()], vec![(from, 0.0)], 0);
    distances[from] = Some(0.0);
    while let Some(&(at, distance)) = queue.get(next) {
        for &other in &neighbours[at] {
            if distances[other].is_none() {
                distances[other] = Some(distance + 1.0);
                queue.push((other, distance + 1.0));
            }
        }
        next += 1;
    }
    let beyond = f64::max(queue[queue.len() - 1].1, (neighbours.len() as f64).sqrt() / 2.0) + 1.0;
    distances.into_iter().map(|distance| distance.unwrap_or(beyond)).collect()
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

fn from_pivots(neighbours: &[Vec<usize>]) -> Vec<Point> {
    let size = neighbours.len();
    // Each pivot is the satellite farthest from those before it. Its column is its squared distances, centred both ways.
    let (mut columns, mut nearest) = (Vec::<Vec<f64>>::new(), vec![f64::MAX; size]);
    for _ in 0..MOST_PIVOTS.min(size) {
        let pivot =
            (0..size).rev().max_by(|&one, &other| nearest[one].total_cmp(&nearest[other])).unwrap_or(0);
        let distances = distances_from(neighbours, pivot);
        nearest.iter_mut().zip(&distances).for_each(|(nearest, &distance)| *nearest = nearest.min(distance));
        let mean = dot(&distances, &distances) / size as f64;
        columns.push(distances.iter().map(|distance| distance * distance - mean).collect());
    }
    for row in 0..size {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[row] -= mean);
    }

    // The two leading singular vectors, by power iteration.
    let mut axes: [Vec<f64>; 2] =
        [0.7, 1.9].map(|rate| (0..size).map(|index| (rate * (index + 1) as f64).sin()).collect());
    let mut lengths = [0.0; 2];
    for axis in (0..60).map(|round| round % 2) {
        let mut next = vec![0.0; size];
        for column in &columns {
            let weight = dot(column, &axes[axis]);
            next.iter_mut().zip(column).for_each(|(sum, value)| *sum += weight * value);
        }
        let overlap = if axis == 1 { dot(&next, &axes[0]) } else { 0.0 };
        next.iter_mut().zip(&axes[0]).for_each(|(value, first)| *value -= overlap * first);
        lengths[axis] = dot(&next, &next).sqrt().max(1e-9);
        axes[axis] = next.iter().map(|value| value / lengths[axis]).collect();
    }
    let scale = lengths.map(|length| (length * size as f64 / columns.len() as f64 / 4.0).powf(0.25));
    // The slight shift parts satellites that are equally far from every pivot.
    let place = |index: usize| {
        [0, 1].map(|axis| axes[axis][index] * scale[axis] + 0.05 * ((index * (2 + axis)) as f64).sin())
    };
    (0..size).map(place).collect()
}

/// The places after stress majorization, and the stress that is left.
fn refined(mut places: Vec<Point>, distances: &[Vec<f64>]) -> (Vec<Point>, f64) {
    let mut stress = 0.0;
    for _ in 0..REFINING_ROUNDS {
        stress = 0.0;
        for (own, distances) in distances.iter().enumerate() {
            let (mut sum, mut weights) = ([0.0; 2], 0.0);
            for (other, &wanted) in places.iter().zip(distances).filter(|(_, wanted)| **wanted > 0.0) {
                let offset = [0, 1].map(|axis| places[own][axis] - other[axis]);
                let (actual, weight) = (dot(&offset, &offset).sqrt().max(1e-9), 1.0 / (wanted * wanted));
                sum = [0, 1].map(|axis| sum[axis] + weight * (other[axis] + wanted * offset[axis] / actual));
                weights += weight;
                stress += weight * (actual - wanted).powi(2);
            }
            places[own] = sum.map(|sum| sum / weights);
        }
    }
    (places, stress)
}

/// Turns the picture so that its links lie level or upright as far as they can, with its longer side level and the first
/// satellite towards the top left.
fn upright(places: &[Point], linked: &[(Satellite, Satellite)]) -> Vec<(f64, f64)> {
    let directions = linked.iter().filter_map(|(one, other)| {
        let (one, other) = (places.get(one.index())?, places.get(other.index())?);
        Some(4.0 * (other[1] - one[1]).atan2(other[0] - one[0]))
    });
    let (x, y) = directions.fold((0.0, 0.0), |(x, y), angle| (x + angle.cos(), y + angle.sin()));
    // The links of a ring or a star favour no direction.
    let (sine, cosine) =
        (if x * x + y * y > 0.1 * (linked.len() as f64).powi(2) { f64::atan2(y, x) / 4.0 } else { 0.0 })
            .sin_cos();
    let mut axes: [Vec<f64>; 2] =
        [[cosine, sine], [-sine, cosine]].map(|axis| places.iter().map(|place| dot(place, &axis)).collect());
    let extent = |axis: &[f64]| {
        axis.iter().copied().fold(f64::MIN, f64::max) - axis.iter().copied().fold(f64::MAX, f64::min)
    };
    if extent(&axes[1]) > 1.2 * extent(&axes[0]) {
        axes.reverse();
    }
    for axis in &mut axes {
        let (first_two, mean) =
            (axis.iter().take(2).sum::<f64>() / 2.0, axis.iter().sum::<f64>() / axis.len() as f64);
        axis.iter_mut()
            .for_each(|value| *value = (*value - mean) * if first_two > mean { -1.0 } else { 1.0 });
    }
    axes[0].iter().copied().zip(axes[1].iter().copied()).collect()
}
