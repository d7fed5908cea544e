"""A small window from which the file named by the argument can be dragged, as from a file manager."""

import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk

address = Gio.File.new_for_path(sys.argv[1]).get_uri() + "\r\n"
content = Gdk.ContentProvider.new_for_bytes("text/uri-list", GLib.Bytes.new(address.encode()))
label = Gtk.Label(label="Drag me")
label.add_controller(Gtk.DragSource(content=content))
Gtk.Window(title="Drag Source", child=label, default_width=200, default_height=200).present()
GLib.MainLoop().run()
