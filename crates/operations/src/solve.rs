//! One schedule, and the curve of frame against switchings.

use sstdma::{Algorithm, Bounds, Routed, Scenario, Start, solve_watched, trade_off_paced, words};

use crate::context::{Context, Noted, SoFar};
use crate::failure::{Failure, Remedy};
use crate::tuning::Tuning;

const BEST_SO_FAR: &str = "The search was stopped. This is the best schedule so far.";

/// Routes and schedules a scenario.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solve {
    /// What to schedule.
    pub scenario: Scenario,
    /// The scheduler.
    pub algorithm: Algorithm,
    /// Its options.
    pub tuning: Tuning,
    /// With a limit on the switchings, the optimizer finds the shortest frame within it, whatever `algorithm` is.
    pub max_switchings: Option<u64>,
}

impl Solve {
    /// A request with no limit on the switchings.
    pub fn new(scenario: Scenario, algorithm: Algorithm, tuning: Tuning) -> Self {
        Self { scenario, algorithm, tuning, max_switchings: None }
    }

    /// If the optimizer is stopped before it has a schedule, MDFS makes one.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Routed>, Failure> {
        let (scenario, options) = (self.tuning.applied(self.scenario)?, self.tuning.options);
        if let Some(limit) = self.max_switchings {
            return within(limit, TradeOff::new(scenario, options.into()), context).await;
        } else if let Some(reason) = self.algorithm.refusal(&scenario) {
            return Err(Failure::option("algorithm", reason));
        } else if self.tuning.chooses_routes(self.algorithm) {
            Failure::check_routes(&scenario)?;
        }
        let solve = async |algorithm| {
            let watch = async |stage: sstdma::Stage<'_>| {
                let is_search = algorithm == Algorithm::Optimize;
                context
                    .report(stage.share, if is_search { SoFar::Search(&stage) } else { SoFar::OnlySchedule })
                    .await
            };
            let solved = solve_watched(&scenario, algorithm, options, Start::default(), watch).await;
            solved.map_err(|stranded| Failure::stranded(stranded, &scenario))
        };
        if let Some(best) = solve(self.algorithm).await? {
            return Ok(Noted::new(best, context.was_stopped().then(|| BEST_SO_FAR.into())));
        } else if self.algorithm == Algorithm::Optimize
            && let Some(quick) = solve(Algorithm::Mdfs).await?
        {
            let note = "The search was stopped. This is MDFS’s schedule, since it had none yet.";
            return Ok(Noted::new(quick, [note.into()]));
        }
        Err(Failure::stopped("The work was stopped before it had a schedule. Give it more time."))
    }
}

/// The point of the curve that has the shortest frame within a limit on the switchings.
async fn within(limit: u64, request: TradeOff, context: &Context<'_>) -> Result<Noted<Routed>, Failure> {
    let curve = request.run(context).await?;
    if let Some(point) = curve.within(limit) {
        return Ok(Noted::new(point.clone(), context.was_stopped().then(|| BEST_SO_FAR.into())));
    }
    let Some(first) = curve.points.first().filter(|_| !context.was_stopped()) else {
        return Err(Failure::stopped(format!(
            "The search was stopped before it had a schedule with at most {}. Give it more time.",
            words::count(limit, "switching")
        )));
    };
    let (fewest, bounds) = (curve.fewest_switchings(), Bounds::of(&first.scenario)?);
    Err(Failure::option("maxSwitchings", words::over_switchings_limit(limit, fewest, &bounds))
        .with([Remedy::MaxSwitchings(fewest)])
        .with((limit >= bounds.switchings.value).then_some(Remedy::Effort)))
}

/// Finds the optimizer's shortest frame for each number of switchings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TradeOff {
    /// What to schedule.
    pub scenario: Scenario,
    /// The optimizer's options.
    pub tuning: Tuning,
}

impl TradeOff {
    /// The request.
    pub fn new(scenario: Scenario, tuning: Tuning) -> Self {
        Self { scenario, tuning }
    }

    /// If it is stopped, the curve has the points so far.
    pub async fn run(self, context: &Context<'_>) -> Result<sstdma::TradeOff, Failure> {
        let scenario = self.tuning.applied(self.scenario)?;
        Failure::check_routes(&scenario)?;
        let watch =
            async |curve: &sstdma::TradeOff, share| context.report(share, SoFar::TradeOff(curve)).await;
        let curve = trade_off_paced(&scenario, self.tuning.options, watch).await;
        curve.map_err(|stranded| Failure::stranded(stranded, &scenario))
    }
}
