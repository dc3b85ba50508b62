//! Why a proof is not confirmed.

use crate::words::text::{count, number};

/// Why a schedule's bounds are not confirmed. Each message names the field and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ProofError {
    #[error("The schedule has no proof. Make it again with this sstdma, which writes one.")]
    Missing,
    #[error(
        "Reason {} of the proof names a zone, a satellite or a link that the scenario lacks. Correct it, or remove it.",
        reason + 1
    )]
    UnknownPart { reason: usize },
    #[error(
        "The schedule's provenOptimal is true, but its frame is {} and its frameBound is {}. Make it false.",
        number(*frame),
        number(*frame_bound)
    )]
    NotAtBound { frame: u64, frame_bound: u64 },
    #[error(
        "The schedule's frameBound is {}, but its proof does not rule out a frame of {}. Lower it, or add the reason.",
        number(*stated),
        count(stated.saturating_sub(1), "slot")
    )]
    FrameNotProven { stated: u64 },
    #[error(
        "The schedule's switchingsBound is {}, but its proof does not rule out {}. Lower it, or add the reason.",
        number(*stated),
        count(stated.saturating_sub(1), "switching")
    )]
    SwitchingsNotProven { stated: u64 },
    #[error(
        "The proof of the schedule's {field} needs a search that is too large to repeat within the limits on memory and of {} steps. Lower that bound, or check the schedule without its proof.",
        number(*steps)
    )]
    TooLarge { field: &'static str, steps: u64 },
}
