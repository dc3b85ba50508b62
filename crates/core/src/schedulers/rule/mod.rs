//! MDFS's loop, with the pairs ranked by a formula of the user's.

mod rounds;
mod syntax;

use std::fmt;
use std::str::FromStr;

use fasteval2::{Compiler, EmptyNamespace, Evaler, Instruction, Parser, Slab};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::limits;
pub(crate) use rounds::{RuleRounds, Scored};
pub use syntax::RuleError;

/// A formula that gives each pair a score. Before each switching, the pairs are listed by their scores, the highest first.
/// Ties break as in MDFS, and a score that is no number, such as 0 / 0, comes last.
///
/// It has `+`, `-`, `*`, `/`, brackets, `min` and `max`, over these names:
///
/// | Name         | Value                                                                                |
/// | ------------ | ------------------------------------------------------------------------------------ |
/// | `left`       | The slots that the pair has left                                                     |
/// | `traffic`    | The slots that it had at first                                                       |
/// | `links`      | The least count among the links that it crosses, or with no link its transponders    |
/// | `rowLeft`    | The slots that its sender has left to send                                           |
/// | `columnLeft` | The slots that its receiver has left to receive                                      |
/// | `linkLeft`   | The most slots that are left on any hop of its route, or 0 if it crosses no link     |
/// | `maxTraffic` | The largest cell of the traffic at first                                             |
/// | `maxLinks`   | The largest count of links or transponders                                           |
///
/// # Example
///
/// The rule `left` is MDFS at w = 1:
///
/// ```
/// use sstdma::{Algorithm, Matrix, Options, Scenario, mdfs, random_traffic, solve};
///
/// let scenario = Scenario::numbered(Matrix::from_fn(2, |from, to| 1 + u32::from(from == to)), random_traffic(4, 9, 1))?;
/// let mut options = Options::default();
/// options.rule = "left".parse()?;
/// assert_eq!(solve(&scenario, Algorithm::Rule, options)?.switchings, mdfs(&scenario, "1".parse()?)?.switchings);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rule {
    /// The text, with spaces after it. An array keeps [`Options`](crate::Options) `Copy`.
    text: [u8; limits::RULE_CHARACTERS],
}

impl Rule {
    /// The names that a rule may use.
    pub const NAMES: &[&str] = &syntax::NAMES;

    /// The formula.
    pub fn as_str(&self) -> &str {
        str::from_utf8(self.text.trim_ascii_end()).unwrap_or_default()
    }

    fn of_checked(text: &str) -> Self {
        Self { text: std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(b' ')) }
    }
}

/// The paper's formula, at w = 0.5.
impl Default for Rule {
    fn default() -> Self {
        Self::of_checked("0.5 * left / maxTraffic + 0.5 * (1 - links / maxLinks)")
    }
}

impl FromStr for Rule {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        let text = syntax::checked(text)?;
        let reason = || "it cannot be worked out. Write it more simply.".into();
        Formula::new(&text)
            .map(|_| Self::of_checked(&text))
            .ok_or_else(|| RuleError { position: 1, reason: reason() })
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_str().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rule {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

/// A rule, ready to be worked out.
struct Formula {
    slab: Slab,
    root: Instruction,
}

impl Formula {
    fn new(text: &str) -> Option<Self> {
        let (mut slab, mut parser) = (Slab::with_capacity(2 * limits::RULE_CHARACTERS), Parser::new());
        parser.expr_depth_limit = 2 * limits::RULE_CHARACTERS;
        let parsed = parser.parse(text, &mut slab.ps).ok()?;
        let root = parsed.from(&slab.ps).compile(&slab.ps, &mut slab.cs, &mut EmptyNamespace);
        Some(Self { slab, root })
    }

    /// The score, given a value for each of [`Rule::NAMES`].
    fn score(&self, values: [f64; syntax::NAMES.len()]) -> Option<f64> {
        let mut value_of = |name: &str, _: Vec<f64>| {
            syntax::NAMES.iter().position(|known| *known == name).map(|at| values[at])
        };
        self.root.eval(&self.slab, &mut value_of).ok()
    }
}
