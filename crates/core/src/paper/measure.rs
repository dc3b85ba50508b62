//! Runs every method on a row's matrices.

use std::cell::Cell;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::{Estimate, Method, Row};
use crate::pause::{block_on, drive, pause};
use crate::schedulers::solve::solve_until;
use crate::{Algorithm, Bounds, Options, Scenario, Schedule, Start, Stranded, Weight};
use crate::{links_first, mdfs, shortest_first};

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
}

impl Measured {
    /// One method's figures.
    pub fn of(&self, method: Method) -> Figures {
        self.figures[method as usize]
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
        drive(self.run_matrices(settings, &share), at_pause).await.expect("nothing stops it")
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
        mut watch: impl AsyncFnMut(f64) -> ControlFlow<()>,
    ) -> Option<Measured> {
        let share = Cell::new(0.0);
        drive(self.run_matrices(settings, &share), async || watch(share.get()).await).await
    }

    async fn run_matrices(&self, settings: Settings, share: &Cell<f64>) -> Measured {
        const NOTHING_STRANDED: &str = "the paper's clusters strand nothing";
        let samples = settings.samples.clamp(1, MOST_SAMPLES);
        let (mut bounds, mut unproven) = (Vec::new(), 0);
        let mut runs = Method::ALL.map(|method| (method, Vec::new(), Vec::new()));
        for index in 0..samples {
            let scenario = self.instance(settings.seed, index);
            bounds.push(Bounds::of(&scenario).expect(NOTHING_STRANDED).length.value as f64);
            for (method, lengths, switchings) in &mut runs {
                let schedule = run(*method, &scenario, settings).await.expect(NOTHING_STRANDED);
                lengths.push(schedule.length as f64);
                switchings.push(schedule.switchings.len() as f64);
                unproven += u32::from(*method == Method::Optimizer && !schedule.proven_optimal);
            }
            share.set(f64::from(index + 1) / f64::from(samples));
            pause().await;
        }
        let figures = runs.map(|(method, lengths, switchings)| Figures {
            length: Estimate::of(&lengths),
            surplus: Estimate::surplus(&lengths, &bounds),
            switchings: (method != Method::Optimizer || settings.fewest_switchings)
                .then(|| Estimate::of(&switchings)),
        });
        Measured { bound: Estimate::of(&bounds), samples, unproven, figures }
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
