#pragma once

/// Loads RarefiedFlowPanel.so from beside the plugin, if this process is the ParaView window.
void loadRarefiedFlowPanel();
