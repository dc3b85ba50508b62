//! What the page around an element decides.

use crate::tools::Tool;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
    Lesson,
    Traffic,
    Capacity,
    Cluster,
    Verdict,
    Timeline,
    Matrices,
    Map,
    /// Another name for the map, which for a constellation is the world.
    World,
    Switch,
    Utilization,
    Tool(Tool),
}

impl Panel {
    pub fn all() -> Vec<Self> {
        use Panel::{
            Capacity, Cluster, Lesson, Map, Matrices, Switch, Timeline, Traffic, Utilization, Verdict, World,
        };
        [Lesson, Traffic, Capacity, Cluster, Verdict, Timeline, Matrices, Map, World, Switch, Utilization]
            .into_iter()
            .chain(Tool::ALL.map(Self::Tool))
            .collect()
    }

    /// Its name in the `panels` attribute.
    pub fn id(self) -> &'static str {
        match self {
            Self::Lesson => "lesson",
            Self::Traffic => "traffic",
            Self::Capacity => "capacity",
            Self::Cluster => "cluster",
            Self::Verdict => "verdict",
            Self::Timeline => "timeline",
            Self::Matrices => "matrices",
            Self::Map => "map",
            Self::World => "world",
            Self::Switch => "switch",
            Self::Utilization => "utilization",
            Self::Tool(tool) => tool.id(),
        }
    }

    pub fn tool(self) -> Option<Tool> {
        if let Self::Tool(tool) = self { Some(tool) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Panels(Vec<Panel>),
    ReadOnly(bool),
    /// Whether the element is on the screen. One that is not does not animate.
    Visible(bool),
}

#[derive(Default)]
pub struct Host {
    panels: Vec<Panel>,
    read_only: bool,
    off_screen: bool,
}

impl Host {
    pub(crate) fn apply(&mut self, setting: Setting) {
        match setting {
            Setting::Panels(panels) => self.panels = panels,
            Setting::ReadOnly(read_only) => self.read_only = read_only,
            Setting::Visible(visible) => self.off_screen = !visible,
        }
    }

    /// The panels to show, in order. If there are none, all are shown in the site's layout.
    pub fn panels(&self) -> &[Panel] {
        &self.panels
    }

    pub fn is_read_only(&self) -> bool {
        self.read_only
    }

    pub(crate) fn is_visible(&self) -> bool {
        !self.off_screen
    }

    /// The tools among the chosen panels, if panels are chosen.
    pub fn tools(&self) -> Option<Vec<Tool>> {
        (!self.panels.is_empty()).then(|| self.panels.iter().filter_map(|panel| panel.tool()).collect())
    }

    /// The panels that may stand under the verdict in a presentation. A host that has left one out has a reason.
    pub fn presentable(&self) -> Vec<Panel> {
        let mut panels = if self.panels.is_empty() { Panel::all() } else { self.panels.clone() };
        panels.iter_mut().filter(|panel| **panel == Panel::World).for_each(|panel| *panel = Panel::Map);
        panels.retain(|&panel| panel != Panel::Verdict);
        panels.dedup();
        panels
    }

    /// The tool that is open when the user has chosen this one. Where the host has chosen the panels, one of its tools
    /// is always open, and no other is.
    pub(crate) fn open_tool(&self, chosen: Option<Tool>) -> Option<Tool> {
        let Some(tools) = self.tools() else { return chosen };
        chosen.filter(|tool| tools.contains(tool)).or(tools.first().copied())
    }
}
