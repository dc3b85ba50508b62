//! Points and curves, in CSS pixels.

pub type Point = (f64, f64);

pub fn distance(one: Point, other: Point) -> f64 {
    ((one.0 - other.0).powi(2) + (one.1 - other.1).powi(2)).sqrt()
}

/// The point that is some share of the way from one point to another, and then this many pixels to its right.
pub fn between(from: Point, to: Point, share: f64, right: f64) -> Point {
    let (x, y, sideways) = (to.0 - from.0, to.1 - from.1, right / distance(from, to).max(1e-9));
    (from.0 + share * x - sideways * y, from.1 + share * y + sideways * x)
}

/// A box, by its centre and its size.
#[derive(Clone, Copy, PartialEq)]
pub struct Body {
    pub centre: Point,
    pub size: (f64, f64),
}

impl Body {
    /// How far a point is outside it. It is below 0 for a point inside.
    pub fn gap_to(self, (x, y): Point) -> f64 {
        ((x - self.centre.0).abs() - self.size.0 / 2.0).max((y - self.centre.1).abs() - self.size.1 / 2.0)
    }

    pub fn gap_between(self, other: Self) -> f64 {
        Self { size: (self.size.0 + other.size.0, self.size.1 + other.size.1), ..self }.gap_to(other.centre)
    }

    /// Where a line from `inside` towards another point is `margin` outside the box.
    pub fn exit(self, inside: Point, towards: Point, margin: f64) -> Point {
        let share = |from: f64, to: f64, centre: f64, size: f64| {
            (centre + (size / 2.0 + margin).copysign(to - from) - from) / (to - from)
        };
        let across = share(inside.0, towards.0, self.centre.0, self.size.0).abs();
        between(
            inside,
            towards,
            across.min(share(inside.1, towards.1, self.centre.1, self.size.1).abs()).min(1.0),
            0.0,
        )
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, PartialEq)]
pub struct Curve(pub [Point; 4]);

/// A point in a path. Tenths of a pixel are far quicker to write than decimals.
pub fn coordinates((x, y): Point) -> String {
    format!("{}e-1 {}e-1", (x * 10.0).round() as i32, (y * 10.0).round() as i32)
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self([from, from, from, to])
    }

    pub fn path(&self) -> String {
        let [a, b, c, d] = self.0.map(coordinates);
        format!("M{a}C{b} {c} {d}")
    }

    /// The point that is some share of the way along it.
    pub fn at(&self, share: f64) -> Point {
        let (step, [a, b, c, d]) = (|from, to| between(from, to, share, 0.0), self.0);
        step(step(step(a, b), step(b, c)), step(step(b, c), step(c, d)))
    }

    /// The path of a triangle whose tip is at the curve's end.
    pub fn arrowhead(&self) -> String {
        let [.., from, tip] = self.0;
        let length = (tip.0 - from.0).hypot(tip.1 - from.1).max(1.0);
        let (x, y) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
        let corner = |side: f64| coordinates((tip.0 - 7.0 * x + side * y, tip.1 - 7.0 * y - side * x));
        format!("M{}L{}L{}z", coordinates(tip), corner(3.5), corner(-3.5))
    }
}
