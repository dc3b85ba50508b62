//! What each term on the screen means.

use yew::Html;

use crate::widgets::memo::memo;
use crate::widgets::tip::marked;

/// The spellings of a term, which match in any case, and its meaning. One that begins with another comes before that.
pub const TERMS: &[(&[&str], &str)] = &[
    (
        &["SS/TDMA"],
        "Satellite-switched time division multiple access: zones take turns to send, and a switch on the satellite connects each to its receiver.",
    ),
    (
        &["zone", "zones"],
        "An area on the ground, served by one satellite. Each of its channels can send one burst and receive one at a time.",
    ),
    (
        &["beam", "beams"],
        "The radio path between a zone and its satellite. Each zone has one up and one down.",
    ),
    (
        &["uplink", "uplinks"],
        "The way from a zone up to its satellite. It carries one burst at a time on each channel.",
    ),
    (
        &["downlink", "downlinks"],
        "The way from a satellite down to a zone. It carries one burst at a time on each channel.",
    ),
    (
        &["transponder", "transponders"],
        "A radio on board that takes one burst up and sends one down at a time. The two sides are counted apart.",
    ),
    (&["handover", "handovers"], "A zone passes from one satellite to another, as they move across its sky."),
    (
        &["mean delay"],
        "The time that light takes over a pair’s beams and links, one way, averaged over all the traffic.",
    ),
    (
        &["serving satellite"],
        "A city takes the highest satellite in its sky, or the best of those in view: the one that carries the most, in the shortest frame, with the least delay.",
    ),
    (
        &["phasing"],
        "Each plane’s satellites lead those of the plane before by this many times 360° / (all the satellites).",
    ),
    (&["plane spacing"], "The angle from one plane to the next, along the equator."),
    (&["first longitude"], "Where the first plane crosses the equator northwards as the clock starts."),
    (
        &["pattern"],
        "A Walker constellation, written as inclination:satellites/planes/phasing, such as 53:1584/72/1.",
    ),
    (
        &["latitude limit"],
        "Links across planes are down while either satellite is further than this from the equator.",
    ),
    (
        &["least elevation"],
        "A satellite serves a city only while it stands at least this high above the horizon.",
    ),
    (
        &["seam"],
        "Where the last plane of a constellation meets the first. Over the poles, those two fly in opposite directions.",
    ),
    (
        &["links first"],
        "A simple rule to compare with: take the pairs that cross a link first, and otherwise go by row and column.",
    ),
    (&["shortest first"], "A simple rule to compare with: take the pairs with the least traffic left first."),
    (
        &["Birkhoff"],
        "The textbook method for the shortest frame on one satellite. It pads the traffic with dummy slots, and sends one matching after another.",
    ),
    (
        &["no split"],
        "The textbook method for the fewest switchings. It sends every cell whole, and puts large cells together.",
    ),
    (
        &["matching", "matchings"],
        "A choice of one cell in each row and each column, so that no beam is used twice.",
    ),
    (
        &["dummy traffic"],
        "Idle time, written as traffic so that every row and column has the same sum. It is never sent.",
    ),
    (
        &["crosspoint", "crosspoints"],
        "A place where the switch on board can join one input to one output. It is closed while a burst passes.",
    ),
    (&["frame efficiency"], "The share of the frame that is not guard time."),
    (
        &["capacity at this mix of traffic"],
        "The most that the cluster carries if every pair keeps its share: the bits of all the slots, divided by the time of the frame. To see what it carries of real rates, fix the frame under Units.",
    ),
    (
        &["channel", "channels"],
        "Room for one burst at a time. A zone with several antennas or carriers has several, and so has a link that is faster than a beam.",
    ),
    (
        &["fixed frame"],
        "A frame whose length is given, as in a real system. Traffic that it has no room for is not carried.",
    ),
    (&["priority"], "A class from 0 to 3. In a fixed frame, a higher class is served first."),
    (
        &["share fairly"],
        "Every pair’s share of its own traffic rises equally, and a pair stops only when something that it needs is full.",
    ),
    (&["carry the most"], "The total is as great as can be, even if some pairs get nothing."),
    (&["terminal", "terminals"], "The laser or radio at one end of a link. It serves the link back too."),
    (
        &["link", "links"],
        "An intersatellite link, or ISL. It goes from one satellite to another, in one direction, and carries one burst at a time on each channel. The paper calls the matrix of links and transponders L.",
    ),
    (
        &["traffic"],
        "How many slots each zone needs to send to each other in every frame. The paper calls this matrix D.",
    ),
    (&["slot", "slots"], "The unit of time. One slot carries one unit of traffic."),
    (&["burst", "bursts"], "One zone sending to another for some slots, without a break."),
    (
        &["switching", "switchings"],
        "One setting of the switches: bursts that are sent at the same time. It lasts as long as its longest burst.",
    ),
    (
        &["frame"],
        "The time that it takes to send all the traffic once. It repeats, so a shorter frame carries more.",
    ),
    (
        &["guard time"],
        "Idle slots after each switching, while the switches change. It makes every switching cost time.",
    ),
    (
        &["bound"],
        "A frame that no schedule can beat: the time that the busiest beam, link or transponder needs alone. Without relaying, it is the paper’s Theorem 1.",
    ),
    (
        &["bottleneck", "bottlenecks"],
        "The beam, link or transponder that needs the most time, and so sets the bound.",
    ),
    (&["shortest possible"], "It is proven that no schedule has a shorter frame."),
    (
        &["utilization", "used"],
        "The share of the frame in which equipment carries traffic. The overall figure is that of all the transponders.",
    ),
    (
        &["stranded", "cut off", "cuts off"],
        "Traffic is cut off, or stranded, when it needs a link or a transponder and there is none. With relaying, any route of links will do.",
    ),
    (
        &["relaying", "relayed", "relay", "relays"],
        "Passing a burst on through other satellites. It holds every link on its way at once, but no transponder in between.",
    ),
    (
        &["route", "routes"],
        "The satellites that a pair’s bursts pass through. Each pair keeps one route for the whole frame.",
    ),
    (
        &["single point of failure", "single points of failure"],
        "A link or satellite whose loss leaves traffic between other places with no route.",
    ),
    (&["baseline"], "A schedule that you have pinned, to see what later changes do."),
    (
        &["MDFS"],
        "Maximum Degree First Scheduling, the paper’s algorithm. It fills each switching from a list of pairs, the most urgent first.",
    ),
    (
        &["optimizer"],
        "Our search for the shortest frame, and then the fewest switchings. It is slower than MDFS, and never worse.",
    ),
    (
        &["your rule"],
        "A formula of your own that ranks the pairs, in place of MDFS’s. It is worked out afresh for each switching, and the highest goes first.",
    ),
    (&["heuristic"], "A quick rule that usually gives a good answer, with no promise of the best."),
    (
        &["w"],
        "MDFS’s weight. At 0 the pairs with the fewest links or transponders come first, and at 1 those with the most traffic left.",
    ),
    (&["duration"], "How long a switching lasts, in slots. A cell with less than that left ends early."),
    (
        &["not carried"],
        "Traffic that the frame leaves out, because no satellite covers one of its zones, it has no route, or a fixed frame has no room. A frame that carries less is not a better one.",
    ),
    (&["gap"], "How many slots a frame is above the best bound known."),
    (&["surplus"], "How far the mean frame is above the mean bound, in percent."),
    (
        &["standard error"],
        "How far a mean of random matrices is likely to be from the true mean. It is within twice that in 19 runs of 20.",
    ),
    (&["seed"], "The number that the random draws start from. The same seed gives the same draws."),
    (&["HI"], "The algorithm of Ganz and Gao (1992). We have only the figures that the paper prints for it."),
    (&["SCS"], "The algorithm of Kim and Kim (1995). We have only the figures that the paper prints for it."),
];

pub fn meaning(term: &str) -> Option<&'static str> {
    TERMS
        .iter()
        .find(|(spellings, _)| spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(term)))
        .map(|&(_, meaning)| meaning)
}

/// Some text, with the glossary's terms marked. There are too many to stop at, and Help lists them all.
pub fn with_terms(text: &str) -> Html {
    memo(text.to_owned(), |text| {
        let piece = |(piece, meaning): (&str, Option<&'static str>)| {
            meaning.map_or_else(|| piece.into(), |meaning| marked(piece.to_owned().into(), meaning, "-1"))
        };
        pieces(text).into_iter().map(piece).collect()
    })
}

/// Cuts some text into pieces, of which the first use of each term has its meaning.
fn pieces(text: &str) -> Vec<(&str, Option<&'static str>)> {
    let (mut pieces, mut plain, mut at) = (Vec::new(), 0, 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let begins = |spelling: &&&str| {
            rest.get(..spelling.len()).is_some_and(|word| word.eq_ignore_ascii_case(spelling))
                && !rest[spelling.len()..].starts_with(char::is_alphanumeric)
        };
        let term = TERMS
            .iter()
            .find_map(|(spellings, meaning)| Some((spellings.iter().find(begins)?.len(), Some(*meaning))));
        let word =
            rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len()).max(first.len_utf8());
        let (length, meaning) = term.unwrap_or((word, None));
        if meaning.is_some() && pieces.iter().all(|&(_, given)| given != meaning) {
            pieces.extend([(&text[plain..at], None), (&rest[..length], meaning)]);
            plain = at + length;
        }
        at += length;
    }
    pieces.push((&text[plain..], None));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}

#[test]
fn whole_words_are_marked_once_and_no_text_is_lost() {
    let text = "Zürich’s uplink: a Link, links, blinks, guard time, Links first, 東京w wé";
    let pieces = pieces(text);
    assert_eq!(pieces.iter().map(|(piece, _)| *piece).collect::<String>(), text);
    let marked: Vec<&str> =
        pieces.iter().filter(|(_, meaning)| meaning.is_some()).map(|(piece, _)| *piece).collect();
    assert_eq!(marked, ["uplink", "Link", "guard time", "Links first"]);
}
