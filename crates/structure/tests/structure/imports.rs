//! Reads a crate's modules, and follows each path in them to the file that defines its item.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree};

/// The names from a crate's root down to a module or an item.
pub type Names = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each `use` brings in, by the name that it gets here.
    aliases: BTreeMap<String, Names>,
    /// Every path in the file, as it is written.
    paths: Vec<Names>,
}

#[derive(Default)]
pub struct Crate(BTreeMap<Names, Module>);

impl Crate {
    pub fn read(root: &Path) -> Self {
        let folder = root.parent().unwrap();
        Self::of_files(&|module: &[String]| {
            let stem = folder.join(module.join("/"));
            let files = if module.is_empty() {
                vec![root.into()]
            } else {
                vec![stem.with_extension("rs"), stem.join("mod.rs")]
            };
            files.iter().find_map(|file| std::fs::read_to_string(file).ok()).unwrap()
        })
    }

    /// `source` gives the text of a module's file.
    pub fn of_files(source: &dyn Fn(&[String]) -> String) -> Self {
        let (mut modules, mut unread) = (BTreeMap::new(), vec![Names::new()]);
        while let Some(name) = unread.pop() {
            let mut module = Module::default();
            for item in syn::parse_file(&source(&name)).unwrap().items {
                match item {
                    Item::Mod(child)
                        if child
                            .attrs
                            .iter()
                            .any(|attribute| attribute.path().is_ident("cfg") && is_for_tests(attribute)) => {
                    }
                    Item::Mod(child) if child.content.is_none() => {
                        unread.push([name.clone(), vec![child.ident.to_string()]].concat());
                    }
                    Item::Use(import) => module.add_import(Names::new(), &import.tree),
                    Item::Fn(function)
                        if function.attrs.iter().any(|attribute| attribute.path().is_ident("test")) => {}
                    other => module.add_paths(other.to_token_stream()),
                }
            }
            modules.insert(name, module);
        }
        Self(modules)
    }

    /// For each module, the modules of this crate that define what it names.
    pub fn imports(&self) -> BTreeMap<&Names, BTreeSet<Names>> {
        let targets =
            |name, module: &Module| module.paths.iter().filter_map(|path| self.definer(name, path)).collect();
        self.0.iter().map(|(name, module)| (name, targets(name, module))).collect()
    }

    /// The first name of each path, which includes every other crate that is used.
    pub fn first_names(&self) -> BTreeSet<&str> {
        self.0.values().flat_map(|module| &module.paths).map(|path| path[0].as_str()).collect()
    }

    /// The module that defines the item at a path, as read from another module. There is none for another crate's item.
    fn definer(&self, from: &Names, path: &[String]) -> Option<Names> {
        let mut module = from.clone();
        for (position, name) in path.iter().enumerate() {
            let child = [module.clone(), vec![name.clone()]].concat();
            let is_item = position + 1 == path.len() && self.0[&module].aliases.contains_key(name);
            match name.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) && !is_item => module = child,
                _ => {
                    return match self.0[&module]
                        .aliases
                        .get(name)
                        .filter(|alias| alias[0] != *name || self.0.contains_key(&child))
                    {
                        Some(alias) => self.definer(&module, &[alias, &path[position + 1..]].concat()),
                        None => (position > 0).then_some(module),
                    };
                }
            }
        }
        Some(module)
    }
}

fn is_for_tests(attribute: &syn::Attribute) -> bool {
    attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
}

impl Module {
    fn add_import(&mut self, mut path: Names, tree: &UseTree) {
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_import(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_import(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        path.extend((last != "self").then(|| last.to_string()));
        self.aliases.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        self.paths.push(path);
    }

    /// Paths are taken from the tokens, so that those inside macros count, and comments and strings do not.
    fn add_paths(&mut self, tokens: TokenStream) {
        let (mut path, mut colons) = (Names::new(), 0);
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => colons += 1,
                TokenTree::Ident(name) if std::mem::take(&mut colons) == 2 => path.push(name.to_string()),
                other => {
                    self.paths.extend(Some(std::mem::take(&mut path)).filter(|path| path.len() > 1));
                    colons = 0;
                    match other {
                        TokenTree::Ident(name) => path.push(name.to_string()),
                        TokenTree::Group(group) => self.add_paths(group.stream()),
                        _ => {}
                    }
                }
            }
        }
        self.paths.extend(Some(path).filter(|path| path.len() > 1));
    }
}
