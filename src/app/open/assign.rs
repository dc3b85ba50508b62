//! The choice of satellites for a file that holds only traffic.

use sstdma::words::count;
use sstdma::{Satellite, limits};
use sstdma_chart::Rgb;
use sstdma_state::{Cluster, ImportedTraffic, Placement};
use yew::prelude::*;

use crate::panels::colour::colour_style;
use crate::widgets::controls::select;

/// Other counts are a click away in the grid.
const MOST_LINKS: u32 = 8;

pub fn assignment(imported: ImportedTraffic, placement: &Placement, choose: &Callback<Placement>) -> Html {
    let (present, cluster) = (imported.present, placement.cluster);
    let links = if let Cluster::New { links, .. } = cluster { links } else { 1 };
    let clusters = (1..=placement.zones.len().min(limits::SATELLITES))
        .map(|satellites| (Cluster::New { satellites, links }, count(satellites as u64, "new satellite")));
    let on_the_page = match present.orbit() {
        Some(_) => "constellation".into(),
        None => count(present.scenario().satellites().len() as u64, "satellite"),
    };
    let present_cluster =
        imported.fits_the_page().then(|| (Cluster::Present, format!("The {on_the_page} on the page")));
    let change_cluster = {
        let (traffic, has_names, present) = (imported.traffic.clone(), imported.has_names, present.clone());
        choose.reform(move |cluster| {
            ImportedTraffic { traffic: &traffic, has_names, present: &present }.placed(cluster)
        })
    };
    let names = imported.satellite_names(cluster);
    let shared = std::rc::Rc::new(placement.clone());
    let zone = |(index, (name, above)): (usize, &(String, Satellite))| {
        let placement = shared.clone();
        let moved = choose.reform(move |satellite| {
            let mut next = Placement::clone(&placement);
            next.zones[index].1 = satellite;
            next
        });
        html! {
            <label style={colour_style(Rgb::of(*above))}>
                <span title={name.clone()}>{ name }</span>
                { select(format!("Satellite of {name}"), (0..).map(Satellite).zip(names.clone()).collect(), *above, &moved) }
            </label>
        }
    };
    html! {
        <div class="assign">
            <div class="options">
                <b>{ "Put the zones under" }</b>
                { select("Cluster", present_cluster.into_iter().chain(clusters).collect(), cluster, &change_cluster) }
                if let Cluster::New { satellites, .. } = cluster {
                    if satellites > 1 {
                        { select(
                            "Links",
                            (1..=MOST_LINKS).map(|links| (links, format!("{} each way", count(links, "link")))).collect(),
                            links,
                            &{
                                let zones = placement.zones.clone();
                                choose.reform(move |links| Placement { cluster: Cluster::New { satellites, links }, zones: zones.clone() })
                            },
                        ) }
                    }
                    <small>{ "with a transponder for each zone" }</small>
                } else {
                    <small>{ "with the same links and transponders" }</small>
                }
            </div>
            if names.len() > 1 {
                <div class="zones">{ for placement.zones.iter().enumerate().map(zone) }</div>
            }
        </div>
    }
}
