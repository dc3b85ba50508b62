//! Runs every method on a row's matrices.

use std::cell::Cell;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::{Estimate, Method, Row};
use crate::pause::{block_on, drive, pause};
use crate::schedulers::solve::solve_until;
use crate::{Algorithm, Bounds, Options, Rule, Scenario, Schedule, Start, Stranded, Weight};
use crate::{links_first, mdfs, shortest_first, solve};

/// The most matrices a row.
pub const MOST_SAMPLES: u32 = 10_000;

/// How to run the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    /// Picks the matrices.
    pub seed: u32,
    /// The matrices a row. It is kept between 1 and [`MOST_SAMPLES`].
    pub samples: u32,
    /// Whether the optimizer goes on to cut the switchings once the frame is proven. That takes far longer.
    pub fewest_switchings: bool,
}

/// As many matrices as the paper has.
impl Default for Settings {
    fn default() -> Self {
        Self { seed: 1, samples: 100, fewest_switchings: false }
    }
}

/// One method's means over a row's matrices.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    /// The length, in slots.
    pub length: Estimate,
    /// How far the mean length is over the mean bound, in percent.
    pub surplus: Estimate,
    /// The number of switchings. The optimizer has it only with [`Settings::fewest_switchings`].
    pub switchings: Option<Estimate>,
}

/// A row, run again. Every method had the same matrices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    /// Theorem 1's bound.
    pub bound: Estimate,
    /// The matrices that were run.
    pub samples: u32,
    /// The matrices on which the optimizer's frame is not proven shortest.
    pub unproven: u32,
    figures: [Figures; Method::ALL.len()],
    #[serde(default)]
    of_rule: Option<Figures>,
}

impl Measured {
    /// One method's figures.
    pub fn of(&self, method: Method) -> Figures {
        self.figures[method as usize]
    }

    /// The figures of the rule that was [run beside the methods](Row::measure_with_rule), if one was.
    pub fn of_rule(&self) -> Option<Figures> {
        self.of_rule
    }
}

impl Row {
    /// Runs every method on the first [`instance`](Self::instance)s of the seed. `watch` gets the share done
    /// after each matrix.
    ///
    /// # Panics
    ///
    /// The row has been changed to a cluster that the paper does not have.
    pub fn measure(&self, settings: Settings, mut watch: impl FnMut(f64)) -> Measured {
        block_on(self.measure_paced(settings, async |share| watch(share)))
    }

    /// [`measure`](Self::measure), with a `watch` that may also wait.
    ///
    /// # Panics
    ///
    /// The row has been changed to a cluster that the paper does not have.
    pub async fn measure_paced(&self, settings: Settings, mut watch: impl AsyncFnMut(f64)) -> Measured {
        let (share, mut reported) = (Cell::new(0.0), 0.0);
        let at_pause = async || {
            if std::mem::replace(&mut reported, share.get()) < share.get() {
                watch(share.get()).await;
            }
            ControlFlow::Continue(())
        };
        drive(self.run_matrices(settings, None, &share), at_pause).await.expect("nothing stops it")
    }

    /// [`measure`](Self::measure), with a `watch` that may wait or stop the work, and is also called within a matrix. If it
    /// breaks, the result is `None`.
    ///
    /// # Panics
    ///
    /// The row has been changed to a cluster that the paper does not have.
    pub async fn measure_watched(
        &self,
        settings: Settings,
        watch: impl AsyncFnMut(f64) -> ControlFlow<()>,
    ) -> Option<Measured> {
        self.measure_with_rule(settings, None, watch).await
    }

    /// [`measure_watched`](Self::measure_watched), which also runs a rule on the same matrices.
    ///
    /// # Panics
    ///
    /// The row has been changed to a cluster that the paper does not have.
    pub async fn measure_with_rule(
        &self,
        settings: Settings,
        rule: Option<Rule>,
        mut watch: impl AsyncFnMut(f64) -> ControlFlow<()>,
    ) -> Option<Measured> {
        let share = Cell::new(0.0);
        drive(self.run_matrices(settings, rule, &share), async || watch(share.get()).await).await
    }

    async fn run_matrices(&self, settings: Settings, rule: Option<Rule>, share: &Cell<f64>) -> Measured {
        const NOTHING_STRANDED: &str = "the paper's clusters strand nothing";
        let samples = settings.samples.clamp(1, MOST_SAMPLES);
        let (mut bounds, mut unproven) = (Vec::new(), 0);
        let (mut costs, mut costs_of_rule) = (Method::ALL.map(|_| Vec::new()), Vec::new());
        let cost = |schedule: &Schedule| [schedule.length as f64, schedule.switchings.len() as f64];
        for index in 0..samples {
            let scenario = self.instance(settings.seed, index);
            bounds.push(Bounds::of(&scenario).expect(NOTHING_STRANDED).length.value as f64);
            for (method, costs) in Method::ALL.into_iter().zip(&mut costs) {
                let schedule = run(method, &scenario, settings).await.expect(NOTHING_STRANDED);
                costs.push(cost(&schedule));
                unproven += u32::from(method == Method::Optimizer && !schedule.proven_optimal);
            }
            if let Some(rule) = rule {
                let options = Options { rule, ..Options::default() };
                costs_of_rule
                    .push(cost(&solve(&scenario, Algorithm::Rule, options).expect(NOTHING_STRANDED)));
            }
            share.set(f64::from(index + 1) / f64::from(samples));
            pause().await;
        }
        let means = |costs: &[[f64; 2]], has_switchings: bool| {
            let [lengths, switchings] =
                [0, 1].map(|part| costs.iter().map(|cost| cost[part]).collect::<Vec<_>>());
            Figures {
                length: Estimate::of(&lengths),
                surplus: Estimate::surplus(&lengths, &bounds),
                switchings: has_switchings.then(|| Estimate::of(&switchings)),
            }
        };
        let figures = Method::ALL.map(|method| {
            means(&costs[method as usize], method != Method::Optimizer || settings.fewest_switchings)
        });
        let of_rule = rule.map(|_| means(&costs_of_rule, true));
        Measured { bound: Estimate::of(&bounds), samples, unproven, figures, of_rule }
    }
}

async fn run(method: Method, scenario: &Scenario, settings: Settings) -> Result<Schedule, Stranded> {
    match method {
        Method::Mdfs1 => mdfs(scenario, Weight::from_thousandths(1000)),
        Method::MdfsHalf => mdfs(scenario, Weight::from_thousandths(500)),
        Method::Mdfs0 => mdfs(scenario, Weight::from_thousandths(0)),
        Method::LinksFirst => links_first(scenario),
        Method::ShortestFirst => shortest_first(scenario),
        Method::Optimizer => {
            let search = solve_until(
                scenario,
                Algorithm::Optimize,
                Options::default(),
                Start::AnyRoutes,
                |best, _| best.schedule.proven_optimal && !settings.fewest_switchings,
            );
            Ok(search.await?.schedule)
        }
    }
}
