//! SNDlib's XML format.

use quick_xml::events::BytesStart;

use super::network::{Demand, SndlibFile};
use crate::import::formats::graph::Item;
use crate::import::formats::xml::{self, Visitor, attribute};
use crate::import::{ImportError, Place, Result};
use crate::words::quoted;

pub fn parse(text: &str) -> Result<SndlibFile> {
    let mut parser = Parser::default();
    xml::walk(text, &mut parser)?;
    Ok(parser.file)
}

#[derive(Default)]
struct Parser {
    file: SndlibFile,
    /// The nodes' coordinates are those of a drawing.
    has_pixels: bool,
    source: Option<String>,
    target: Option<String>,
    value: Option<(String, usize)>,
    routing_unit: Option<String>,
}

impl Visitor for Parser {
    fn open(&mut self, path: &[String], name: &str, tag: &BytesStart, line: usize) -> Result<()> {
        match (path.last().map(String::as_str), name) {
            (None, "network") => {}
            (None, "html" | "table" | "meta") => return Err(ImportError::unsupported("a web page")),
            (None, "gexf") => return Err(ImportError::other_graph("GEXF")),
            (None, _) => {
                return Err(ImportError::unsupported(&format!(
                    "XML with {} in place of SNDlib’s network",
                    quoted(name)
                )));
            }
            (_, "nodes") => {
                self.has_pixels = attribute(tag, "coordinatesType").is_some_and(|kind| kind == "pixel");
            }
            (Some("nodes"), "node") => self.file.add_node(&attribute(tag, "id").unwrap_or_default(), line)?,
            (Some("links"), "link") => self.file.graph.edges.push(Item::on_line(line)),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[String], name: &str, text: String, line: usize) -> Result<()> {
        let bad_demand = || {
            let rest = "a demand needs one source, one target and one demandValue. Correct it.";
            Err(ImportError::on_line("bad-network", line, rest))
        };
        let repeated = match (path.last().map(String::as_str), name) {
            (Some("demand"), "source") => self.source.replace(text).is_some(),
            (Some("demand"), "target") => self.target.replace(text).is_some(),
            (Some("demand"), "routingunit") => {
                self.routing_unit = Some(text);
                false
            }
            (Some("demand"), "demandvalue") => {
                text.trim().is_empty() || self.value.replace((text, line)).is_some()
            }
            (_, "demand") => {
                let (Some(source), Some(target), Some((value, row))) =
                    (self.source.take(), self.target.take(), self.value.take())
                else {
                    return bad_demand();
                };
                let (routing_unit, place) = (self.routing_unit.take(), Place { row, column: 1 });
                self.file.demands.push(Demand { source, target, value, routing_unit, place });
                false
            }
            (Some("link"), "source" | "target") => {
                self.file.graph.edges.last_mut().into_iter().for_each(|link| link.set(name, &text));
                false
            }
            (Some("coordinates"), "x" | "y") if !self.has_pixels => {
                self.file.set_coordinate(if name == "x" { "longitude" } else { "latitude" }, &text);
                false
            }
            _ => false,
        };
        if repeated { bad_demand() } else { Ok(()) }
    }
}
