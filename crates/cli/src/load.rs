//! Reads any file as a scenario, with the help of the flags for traffic files.

use sstdma::import::Topic;
use sstdma::{Scenario, format, link};
use sstdma_operations::{ReadScenario, Reading, Tuning};

use crate::args::{TrafficFlags, exit_with_usage};
use crate::input::Source;
use crate::remedies::{TOPIC_FLAGS, suggest_flag};

impl TrafficFlags {
    /// Reads a scenario, or reads traffic and builds its cluster from the flags. Notes go to standard error.
    ///
    /// Exits with 2 if the flags are for traffic alone and the file is a whole scenario.
    pub fn scenario(&self, source: &Source, tuning: Tuning) -> Result<Scenario, String> {
        let mut request = ReadScenario::default();
        (request.network, request.own_links) =
            (self.network.as_ref().map(Source::network).transpose()?, self.own_links);
        if let Source::Link(text) = source {
            self.refuse_for(source);
            let scenario = link::read_scenario(text).map_err(|error| format!("The link {error}"))?;
            return Ok(source.result_of(request.run(format::write_scenario(&scenario).as_bytes()))?.scenario);
        }
        (request.rate_unit, request.tuning) = (self.rate_unit, tuning);
        let ReadScenario { hints, cluster, .. } = &mut request;
        hints.slot_size.clone_from(&self.slot_size);
        hints.answers = self.answers().map(|(topic, _, id)| (topic, id.into())).collect();
        cluster.satellites = self.satellites.map(|count| count as usize);
        (cluster.links, cluster.transponders) = (self.links, self.transponders);

        let Reading { scenario, has_cluster, choices, .. } =
            source.result_of(request.run(&source.bytes()?))?;
        if has_cluster {
            self.refuse_for(source);
        }
        let unanswered =
            choices.iter().filter(|choice| self.answers().all(|(topic, ..)| topic != choice.topic));
        unanswered.filter_map(suggest_flag).for_each(|note| source.note(&note));
        if self.links.is_some() && scenario.satellites().len() == 1 {
            source.note("One satellite has no links. Use --satellites N with --links.");
        }
        Ok(scenario)
    }

    /// Each topic that a flag answers, with that flag and its value.
    fn answers(&self) -> impl Iterator<Item = (Topic, &'static str, &str)> {
        TOPIC_FLAGS.into_iter().filter_map(|(topic, flag)| {
            let id = match topic {
                Topic::Decimal => self.decimal.as_deref(),
                Topic::Encoding => self.encoding.as_deref(),
                Topic::Sheet => self.sheet.as_deref(),
                Topic::Layout => self.layout.as_deref(),
                Topic::Names => self.names.as_deref(),
                _ => self.both_ways.then_some("both-ways"),
            };
            Some((topic, flag, id?))
        })
    }

    /// Exits with 2 if a flag was given that the whole scenario in `source` has no use for.
    pub fn refuse_for(&self, source: &Source) {
        let counts = [
            ("--satellites", self.satellites.is_some()),
            ("--links", self.links.is_some()),
            ("--transponders", self.transponders.is_some()),
            ("--slot-size", self.slot_size.is_some()),
            ("--rate-unit", self.rate_unit.is_some()),
        ];
        let answers = self.answers().map(|(topic, flag, _)| (flag, topic != Topic::Encoding));
        if let Some((flag, _)) = counts.into_iter().chain(answers).find(|&(_, given)| given) {
            exit_with_usage(&source.prefix_name(&format!(
                "{flag} is for a file that holds only traffic, and this is a whole scenario. Remove the flag, or edit the scenario."
            )));
        }
    }
}
