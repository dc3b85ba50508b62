//! What the changes that are tried over an orbit come to, in words.

use sstdma::words::number;
use sstdma_orbit::{CarriedSummary, Summary, Upgrade};

/// The remedy that is free comes first. Hardware is named only if it does more than that.
pub fn advice(present: Summary, changes: &[(Upgrade, Summary)]) -> String {
    let (free, hardware): (Vec<_>, Vec<_>) = changes
        .iter()
        .filter(|(change, _)| !change.is_loss())
        .partition(|(change, _)| *change == Upgrade::BestSatellite);
    let best = hardware
        .iter()
        .min_by_key(|(_, summary)| rank(*summary))
        .filter(|(_, best)| rank(*best) < rank(present));
    match (free.first().filter(|(_, free)| rank(*free) < rank(present)), best) {
        (Some(&(free, chosen)), best) => {
            let more = best.filter(|(_, best)| rank(*best) < rank(chosen));
            let more = more.map_or(" No one addition does more.".into(), |&(upgrade, best)| {
                format!(" {} does more: {}.", upgrade.title(), gain(present, best))
            });
            format!("{} takes no hardware, and {}.{more}", free.title(), gain(present, chosen))
        }
        (None, Some(&(upgrade, best))) => {
            format!("{} does the most: {}.", upgrade.title(), gain(present, best))
        }
        (None, None) => match present.carried {
            Some(CarriedSummary { fits_percent: 100, .. }) => {
                "Nothing needs adding: all the traffic fits, all of the time."
            }
            Some(_) => "None of these carries more.",
            None => "None of these shortens the frame.",
        }
        .into(),
    }
}

/// Less is better. The figures are rounded as the table shows them.
fn rank(summary: Summary) -> (i64, u64, u64) {
    match summary.carried {
        Some(carried) => (-(carried.amounts()[1] * 100.0).round() as i64, 0, 0),
        None => {
            (summary.most_unserved as i64, summary.worst_frame, (summary.mean_frame * 10.0).round() as u64)
        }
    }
}

fn gain(present: Summary, better: Summary) -> String {
    let falls = |what: &str, from: u64, to: u64| {
        format!("{what} falls from {} to {} slots", number(from), number(to))
    };
    if let Some((from, to)) = present.carried.zip(better.carried) {
        format!(
            "the mean traffic carried rises from {} to {} {}",
            from.amounts()[1],
            to.amounts()[1],
            to.unit()
        )
    } else if better.most_unserved < present.most_unserved {
        falls("the most that is not carried", present.most_unserved, better.most_unserved)
    } else if better.worst_frame < present.worst_frame {
        falls("the worst frame", present.worst_frame, better.worst_frame)
    } else {
        format!(
            "the mean frame falls from {:.1} to {:.1} slots, and the worst stays",
            present.mean_frame, better.mean_frame
        )
    }
}
