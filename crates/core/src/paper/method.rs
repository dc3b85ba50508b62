//! The columns: the schedulers that we run, and those that the paper reports.

/// A scheduler that we run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// MDFS at w = 1.
    Mdfs1,
    /// MDFS at w = 0.5.
    MdfsHalf,
    /// MDFS at w = 0.
    Mdfs0,
    /// A baseline: see [`links_first`](crate::links_first).
    LinksFirst,
    /// A baseline: see [`shortest_first`](crate::shortest_first).
    ShortestFirst,
    /// Our search for the shortest frame: see [`optimize`](crate::optimize()).
    Optimizer,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 6] =
        [Self::Mdfs1, Self::MdfsHalf, Self::Mdfs0, Self::LinksFirst, Self::ShortestFirst, Self::Optimizer];

    /// Its name in files.
    pub fn id(self) -> &'static str {
        match self {
            Self::Mdfs1 => "mdfs-1",
            Self::MdfsHalf => "mdfs-0.5",
            Self::Mdfs0 => "mdfs-0",
            Self::LinksFirst => "links-first",
            Self::ShortestFirst => "shortest-first",
            Self::Optimizer => "optimize",
        }
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Mdfs1 => "MDFS, w = 1",
            Self::MdfsHalf => "MDFS, w = 0.5",
            Self::Mdfs0 => "MDFS, w = 0",
            Self::LinksFirst => "Links first",
            Self::ShortestFirst => "Shortest first",
            Self::Optimizer => "Optimizer",
        }
    }

    /// The paper's column for the same scheduler, if it has one.
    pub fn source(self) -> Option<Source> {
        match self {
            Self::Mdfs1 => Some(Source::Mdfs1),
            Self::MdfsHalf => Some(Source::MdfsHalf),
            Self::Mdfs0 => Some(Source::Mdfs0),
            Self::LinksFirst | Self::ShortestFirst | Self::Optimizer => None,
        }
    }
}

/// A column of the paper's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// MDFS at w = 1.
    Mdfs1,
    /// MDFS at w = 0.5.
    MdfsHalf,
    /// MDFS at w = 0.
    Mdfs0,
    /// The algorithm of Ganz and Gao (1992). We have only its figures.
    Hi,
    /// The algorithm of Kim and Kim (1995). We have only its figures.
    Scs,
}

impl Source {
    /// Every source.
    pub const ALL: [Self; 5] = [Self::Mdfs1, Self::MdfsHalf, Self::Mdfs0, Self::Hi, Self::Scs];

    /// Its name in files.
    pub fn id(self) -> &'static str {
        match self {
            Self::Mdfs1 => Method::Mdfs1.id(),
            Self::MdfsHalf => Method::MdfsHalf.id(),
            Self::Mdfs0 => Method::Mdfs0.id(),
            Self::Hi => "hi",
            Self::Scs => "scs",
        }
    }

    /// Its name for people. Whoever shows it must add that the figures are published ones.
    pub fn title(self) -> &'static str {
        match self {
            Self::Mdfs1 => Method::Mdfs1.title(),
            Self::MdfsHalf => Method::MdfsHalf.title(),
            Self::Mdfs0 => Method::Mdfs0.title(),
            Self::Hi => "HI",
            Self::Scs => "SCS",
        }
    }
}
