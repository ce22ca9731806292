;;; dotrank-lsp-mode.el --- dotrank as lsp-mode's Python server  -*- lexical-binding: t -*-

(require 'lsp-mode)

(lsp-register-client
 (make-lsp-client :server-id 'dotrank
                  :new-connection (lsp-stdio-connection '("dotrank"))
                  :major-modes '(python-mode python-ts-mode)
                  :priority 10))

(defun dotrank-start-lsp ()
  "Start lsp-mode in this buffer, and keep it from sorting dotrank's list again."
  (setq-local lsp-completion-sort-initial-results nil)
  ;; Else a key that cuts a request short brings the last menu back, whatever was typed since.
  (setq-local lsp-completion-use-last-result nil)
  (lsp))

(add-hook 'python-mode-hook #'dotrank-start-lsp)
(add-hook 'python-ts-mode-hook #'dotrank-start-lsp)

;;; dotrank-lsp-mode.el ends here
