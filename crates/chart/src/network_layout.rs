//! Places satellites by their links, so that a ring looks like a ring and a grid like a grid.
//!
//! The distance between two satellites in the picture should be the count of links between them. A first guess comes
//! from the distances to a few satellites (pivot MDS, by Brandes and Pich), and stress majorization refines it.

use std::f64::consts::TAU;

use sstdma::Satellite;

/// In a larger network, each satellite is placed only against the pivots and those nearest to it.
const MOST_PLACED_AGAINST_ALL: usize = 100;
const NEAREST: usize = 24;
const MOST_PIVOTS: usize = 24;
const REFINING_ROUNDS: usize = 120;

/// The distance that one satellite should have from another, and how much that counts.
struct Wish {
    other: usize,
    distance: f64,
    weight: f64,
}

type Point = [f64; 2];

/// The cosine and the sine of an angle in radians. They are the same natively and in wasm.
pub fn direction(angle: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [cosine, sine]
}

/// A place for each of the `satellites`, given the pairs that are linked. One link is about 1 long, and the picture is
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
    let on_circle =
        |index: usize| direction(TAU * (index as f64 / satellites as f64 + 0.5)).map(|part| radius * part);
    let circle: Vec<Point> = (0..satellites).map(on_circle).collect();
    // Where most pairs are linked, only a circle keeps each link clear of the other satellites.
    let is_dense = 10 * linked.len() > 3 * satellites * satellites.saturating_sub(1);
    let places = if is_dense || linked.is_empty() {
        circle
    } else {
        let pivots = pivots(&neighbours);
        let wishes: Vec<Vec<Wish>> =
            (0..satellites).map(|satellite| wishes(&neighbours, &pivots, satellite)).collect();
        let [(circle, circle_stress), (guess, stress)] =
            [circle, from_pivots(&pivots)].map(|start| refined(start, &wishes));
        if stress < 0.95 * circle_stress { guess } else { circle }
    };
    upright(&places, linked)
}

/// The first `most` satellites that are reached from one, which is itself the first, each with its distance.
fn nearest(neighbours: &[Vec<usize>], from: usize, most: usize) -> Vec<(usize, f64)> {
    let (mut is_reached, mut reached, mut next) = (vec![false; neighbours.len()], vec![(from, 0.0)], 0);
    is_reached[from] = true;
    while let Some(&(at, distance)) = reached.get(next).filter(|_| reached.len() < most) {
        // Each satellite starts from its own place in the list, so that those round a hub do not all meet the same few.
        let (before, after) = neighbours[at].split_at(neighbours[at].partition_point(|&other| other < from));
        let new =
            after.iter().chain(before).filter(|&&other| !std::mem::replace(&mut is_reached[other], true));
        reached.extend(new.map(|&other| (other, distance + 1.0)).take(most - reached.len()));
        next += 1;
    }
    reached
}

/// A satellite that cannot be reached counts as a little farther than any that can.
fn distances_from(neighbours: &[Vec<usize>], from: usize) -> Vec<f64> {
    let reached = nearest(neighbours, from, neighbours.len());
    let beyond = f64::max(reached[reached.len() - 1].1, (neighbours.len() as f64).sqrt() / 2.0) + 1.0;
    let mut distances = vec![beyond; neighbours.len()];
    for (other, distance) in reached {
        distances[other] = distance;
    }
    distances
}

/// A few satellites, each the farthest from those before it, with their distances to all.
fn pivots(neighbours: &[Vec<usize>]) -> Vec<(usize, Vec<f64>)> {
    let mut to_nearest = vec![f64::MAX; neighbours.len()];
    let next = |_| {
        let farthest =
            (0..neighbours.len()).rev().max_by(|&one, &other| to_nearest[one].total_cmp(&to_nearest[other]));
        let (pivot, distances) = (farthest.unwrap_or(0), distances_from(neighbours, farthest.unwrap_or(0)));
        to_nearest.iter_mut().zip(&distances).for_each(|(least, &distance)| *least = least.min(distance));
        (pivot, distances)
    };
    (0..MOST_PIVOTS.min(neighbours.len())).map(next).collect()
}

fn wishes(neighbours: &[Vec<usize>], pivots: &[(usize, Vec<f64>)], satellite: usize) -> Vec<Wish> {
    let wish = |(other, distance): (usize, f64), count: f64| {
        (other != satellite).then(|| Wish { other, distance, weight: count / (distance * distance) })
    };
    if neighbours.len() <= MOST_PLACED_AGAINST_ALL {
        return distances_from(neighbours, satellite)
            .into_iter()
            .enumerate()
            .filter_map(|other| wish(other, 1.0))
            .collect();
    }
    // A pivot stands for the satellites around it, and for fewer of them if it is near.
    let share = neighbours.len() as f64 / pivots.len() as f64;
    let far = pivots.iter().filter_map(|(pivot, distances)| {
        wish((*pivot, distances[satellite]), share.min(distances[satellite].powi(2) / 2.0))
    });
    nearest(neighbours, satellite, NEAREST + 1)
        .into_iter()
        .filter_map(|other| wish(other, 1.0))
        .chain(far)
        .collect()
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

fn from_pivots(pivots: &[(usize, Vec<f64>)]) -> Vec<Point> {
    let size = pivots[0].1.len();
    // Each pivot's column has its squared distances, centred both ways.
    let column = |(_, distances): &(usize, Vec<f64>)| {
        let mean = dot(distances, distances) / size as f64;
        distances.iter().map(|distance| distance * distance - mean).collect()
    };
    let mut columns: Vec<Vec<f64>> = pivots.iter().map(column).collect();
    for row in 0..size {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        for column in &mut columns {
            column[row] -= mean;
        }
    }

    // The two leading singular vectors, by power iteration.
    let mut axes: [Vec<f64>; 2] =
        [0.7, 1.9].map(|rate| (0..size).map(|index| direction(rate * (index + 1) as f64)[1]).collect());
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
    let scale = lengths.map(|length| (length * size as f64 / columns.len() as f64 / 4.0).sqrt().sqrt());
    // The slight shift parts satellites that are equally far from every pivot.
    let place = |index: usize| {
        [0, 1].map(|axis| axes[axis][index] * scale[axis] + 0.05 * direction((index * (2 + axis)) as f64)[1])
    };
    (0..size).map(place).collect()
}

/// The places after stress majorization, and the stress that is left.
fn refined(mut places: Vec<Point>, wishes: &[Vec<Wish>]) -> (Vec<Point>, f64) {
    let mut stress = 0.0;
    for _ in 0..REFINING_ROUNDS {
        stress = 0.0;
        for (satellite, wishes) in wishes.iter().enumerate() {
            let (mut sum, mut weights) = ([0.0; 2], 0.0);
            for &Wish { other, distance, weight } in wishes {
                let ([x, y], [other_x, other_y]) = (places[satellite], places[other]);
                let actual = ((x - other_x).powi(2) + (y - other_y).powi(2)).sqrt().max(1e-9);
                sum[0] += weight * (other_x + (x - other_x) * distance / actual);
                sum[1] += weight * (other_y + (y - other_y) * distance / actual);
                weights += weight;
                stress += weight * (actual - distance).powi(2);
            }
            places[satellite] = sum.map(|sum| sum / weights);
        }
    }
    (places, stress)
}

/// Turns the picture so that its links lie level or upright as far as they can, with its longer side level and the first
/// satellite towards the top left.
fn upright(places: &[Point], linked: &[(Satellite, Satellite)]) -> Vec<(f64, f64)> {
    let directions = linked.iter().filter_map(|(one, other)| {
        let (one, other) = (places.get(one.index())?, places.get(other.index())?);
        Some(direction(4.0 * libm::atan2(other[1] - one[1], other[0] - one[0])))
    });
    let (x, y) = directions.fold((0.0, 0.0), |(x, y), [cosine, sine]| (x + cosine, y + sine));
    let has_direction = x * x + y * y > 0.1 * (linked.len() as f64).powi(2);
    // The links of a ring or a star favour no direction, so the first satellite is put level with the middle.
    let to_first = [0, 1].map(|axis| places.iter().map(|place| place[axis] - places[0][axis]).sum::<f64>());
    let [cosine, sine] = direction(if has_direction {
        libm::atan2(y, x) / 4.0
    } else {
        libm::atan2(to_first[1], to_first[0])
    });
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
        for value in axis {
            *value = (*value - mean) * if first_two > mean { -1.0 } else { 1.0 };
        }
    }
    axes[0].iter().copied().zip(axes[1].iter().copied()).collect()
}
